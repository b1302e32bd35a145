import { Widget } from '@mullion/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Box, component, Modal } from '../src/index.ts';
import { Button, Gauge, Table } from '../src/widgets.ts';
import { show } from './show.tsx';

const nothing = () => {};

async function warningsOf(element) {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(nothing);
  onTestFinished(() => emitWarning.mockRestore());

  await show(element);
  return emitWarning.mock.calls.map(([message]) => message);
}

test('a handler that would never be called gives one warning, which names the others', async () => {
  const warnings = await warningsOf(
    <Box onClick={nothing}>
      <Box onClick={nothing} onMouse={nothing} />
      <Button onClick={nothing} onPress={nothing} />
      <Gauge onChange={nothing} />
      <Table onSelect={nothing} onMark={nothing} />
      <Modal onKey={nothing} onClose={nothing}>
        <Box />
      </Modal>
    </Box>,
  );

  expect(warnings.sort()).toEqual([
    expect.stringContaining('The onChange of <Gauge> will never be called.'),
    expect.stringMatching(/^The onClick of <Box> .* onMouse,/),
    expect.stringMatching(/^The onClick of <Button> .* It takes onPress,/),
    'The onKey of <Modal> will never be called. It takes onClose.',
  ]);
});

test('a widget that raises events without naming them is given the benefit of the doubt', async () => {
  class Knob extends Widget {
    turn = () => this.emit('turn');
  }
  class Dial extends Widget {
    static eventTypes = ['turn'];
    turn = () => this.emit('turn');
  }
  const [Unnamed, Named] = [component(Knob), component(Dial)];
  const warnings = await warningsOf(
    <>
      <Unnamed onTurn={nothing} />
      <Named onTurn={nothing} onSpin={nothing} />
    </>,
  );

  expect(warnings).toEqual([expect.stringContaining('The onSpin of <Dial>')]);
});

test("React's development build records no renders, which Node would keep", async () => {
  const measure = vi.spyOn(performance, 'measure');
  onTestFinished(() => measure.mockRestore());

  const { render } = await show(<Gauge value={1} />);
  await render(<Gauge value={2} />);
  expect(measure).not.toHaveBeenCalled();
});
