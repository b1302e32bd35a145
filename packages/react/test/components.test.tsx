import { is, Widget } from '@mullion/core';
import * as widgets from '@mullion/widgets';
import fc from 'fast-check';
import { createRef, useState } from 'react';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../core/test/seeded.ts';
import { Box, component, createApp, Text } from '../src/index.ts';
import { Boundary, show } from './show.tsx';

const Button = component(widgets.Button);
const Dialog = component(widgets.Dialog);
const Field = component(widgets.Field);
const Form = component(widgets.Form);
const Table = component(widgets.Table);
const Tabs = component(widgets.Tabs);
const TextInput = component(widgets.TextInput);

class Tally extends Widget {
  static properties = {
    mark: { rule: is.string, default: '|' },
    onColor: { rule: is.color, default: 'accent' },
  };
  count = 0;

  constructor(options) {
    super({ height: 1, focusable: true, ...options });
    this.bind('+', () => {
      this.emit('counted', { count: ++this.count });
      this.invalidate();
    });
  }

  draw(view) {
    view.color(this.onColor).write(this.mark.repeat(this.count));
  }
}
const Counter = component(Tally);

describe('Text', () => {
  test('joins strings and numbers, and leaves out what React does', async () => {
    const { rows } = await show(
      <Text>
        {0} of {[1, 2n]}
        {null}
        {false}!
      </Text>,
    );
    expect(rows()).toEqual(['0 of 12!']);
  });

  test('nests styles, through components too, and wraps as one text', async () => {
    const Loud = ({ children }) => <Text fg="red">{children}</Text>;
    const { term, rows } = await show(
      <Text bold width={7}>
        one{' '}
        <Loud>
          two <Text bold={false}>six</Text>
        </Loud>
      </Text>,
    );
    expect(rows()).toEqual(['one two', 'six']);
    expect(term.cell(0, 0)).toMatchObject({ bold: true, fg: 'default' });
    expect(term.cell(4, 0)).toMatchObject({ bold: true, fg: 'red' });
    expect(term.cell(0, 1)).toMatchObject({ bold: false, fg: 'red' });
  });

  test('goes between every way of giving it text', async () => {
    const ways = [
      [<Text>plain</Text>, 'plain'],
      [<Text bold>bold</Text>, 'bold'],
      [
        <Text>
          a<Text>b</Text>
        </Text>,
        'ab',
      ],
      [
        <Text>
          c<Text content="d" />
        </Text>,
        'cd',
      ],
      [<Text content={['e', { text: 'f', italic: true }]} />, 'ef'],
      [<Text />, ''],
    ];
    const { render, rows, term } = await show(<Text />);
    for (const [from] of ways) {
      for (const [to, text] of ways) {
        await render(from);
        await render(to);
        expect([rows(), term.cell(0, 0).bold]).toEqual([[text], text === 'bold']);
      }
    }
  });

  test('shows an escape sequence as text', async () => {
    const { term } = await show(<Text>{'\x1b]0;owned\x07'}</Text>);
    expect(term.title).toBe('');
  });
});

describe('props', () => {
  test("are the properties, the events and the ref of a user's own widget", async () => {
    const ref = createRef();
    const counts = [];
    const { term, render, rows } = await show(
      <Counter ref={ref} mark="#" onColor="red" onCounted={({ count }) => counts.push(count)} />,
    );
    await term.type('++');
    expect([rows(), term.cell(0, 0).fg, counts]).toEqual([['##'], 'red', [1, 2]]);
    expect(ref.current).toBeInstanceOf(Tally);

    await render(<Counter onCounted={({ count }) => counts.push(-count)} />);
    await term.type('+');
    await render(<Counter />);
    await term.type('+');
    expect([rows(), counts, ref.current]).toEqual([['||||'], [1, 2, -3], null]);
  });

  test('go back to what a class field or a constructor gives, when they are removed', async () => {
    const [dialog, tally] = [createRef(), createRef()];
    const both = (props) => (
      <>
        <Dialog ref={dialog} {...props} />
        <Counter ref={tally} {...props} />
      </>
    );
    const { render } = await show(both({ border: 'double', height: 3 }));
    expect([dialog.current.border, tally.current.height]).toEqual(['double', 3]);

    await render(both({ height: undefined }));
    expect(dialog.current).toMatchObject({ border: 'round', height: 'auto' });
    expect(tally.current).toMatchObject({ border: 'none', height: 1 });
  });

  test('that are literals do not undo what the user did, until they change', async () => {
    const table = createRef();
    const sortedBy = (key) => (
      <Table ref={table} columns={[{ key: 'a' }, { key: 'b' }]} sort={{ key }} />
    );
    const { render } = await show(sortedBy('a'));
    table.current.sort = undefined;

    await render(sortedBy('a'));
    expect(table.current.sort).toBeUndefined();
    await render(sortedBy('b'));
    expect(table.current.sort).toEqual({ key: 'b' });
  });

  test('show rows that were changed in place and copied', async () => {
    const data = [{ a: 'old' }];
    const table = () => <Table hideHeader columns={[{ key: 'a' }]} rows={[...data]} />;
    const { render, term } = await show(table());
    data[0].a = 'new';
    await render(table());
    expect(term.text()).toContain('new');
  });

  test.each([
    [<Box bordr="round" />, "Box has no option 'bordr'. Did you mean 'border'?"],
    [<Box gap="wide" />, 'Box.gap must be'],
    [<Box onKey="go" />, 'Box.onKey must be a function'],
    [<Box>loose</Box>, 'The text "loose" must be inside <Text>.'],
    [<Box children={<div />} />, 'A terminal has no <div>.'],
    [<Box children={<Text children={<Button />} />} />, '<Button> cannot be inside <Text>'],
    [<Box children={<Text children={<Text fg="reed" />} />} />, "Did you mean 'red'?"],
  ])('that are wrong reach an error boundary, at first or later (%#)', async (wrong, message) => {
    const first = await show(<Boundary>{wrong}</Boundary>, { width: 200 });
    expect(first.term.text()).toContain(message);

    const later = await show(<Boundary children={<Box />} />, { width: 200 });
    await later.render(<Boundary>{wrong}</Boundary>);
    expect(later.term.text()).toContain(message);
  });

  test('component and createApp say what they take', () => {
    expect(() => component(() => null)).toThrow('must be a class that extends Widget');
    expect(() => createApp(Button)).toThrow('must be a React element, such as <Board />');
    expect(component(Tally)).toBe(Counter);
  });
});

describe('children', () => {
  test('that move by key keep their state and the focus', async () => {
    const inputs = (keys) => [...keys].map((key) => <TextInput key={key} placeholder={key} />);
    const { term, render, rows } = await show(inputs('abc'));
    await term.press('tab', 'x');

    await render(inputs('cab'));
    await term.type('y');
    await render(inputs('bdc'));
    await term.type('z');
    expect(rows()).toEqual(['xyz', 'd', 'c']);
  });

  test("are in React's order after any change, between those that the widget has itself", async () => {
    const { render, rows } = await show(null, { height: 12 });
    const dialog = (keys) => (
      <Dialog width={30} border="none" gap={0} message="top" buttons={[{ label: 'end' }]}>
        {keys.map((key) => (
          <Text key={key}>{key}</Text>
        ))}
      </Dialog>
    );

    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray([...'abcdef']), async (keys) => {
        await render(dialog(keys));
        expect(rows().join(' ').match(/\w+/g)).toEqual(['top', ...keys, 'end']);
      }),
      seeded(60),
    );
  });

  test('autoFocus takes the focus on mounting, and on becoming true', async () => {
    const inputs = (focus) => [0, 1, 2].map((n) => <TextInput key={n} autoFocus={n === focus} />);
    const { term, render, rows } = await show(inputs(2));
    await term.type('a');
    await render(inputs(1));
    await term.type('b');
    expect(rows()).toEqual(['', 'b', 'a']);
  });
});

describe('an element where a property takes a widget', () => {
  test('makes the fields of a form', async () => {
    const sent = [];
    const port = <Field label="Port" parse={Number} input={<TextInput />} />;
    const { term } = await show(
      <Form fields={{ port }} onSubmit={({ values }) => sent.push(values)} />,
    );
    await term.write('80\r');
    expect(sent).toEqual([{ port: 80 }]);
  });

  test('makes pages of tabs, which keep their state by key', async () => {
    const tabs = (names) => (
      <Tabs
        flex={1}
        tabs={[...names].map((label) => ({
          label,
          content: <TextInput key={label} placeholder={`page ${label}`} />,
        }))}
      />
    );
    const { term, render } = await show(tabs('ab'));
    await term.press('tab', 'x', 'y');

    await render(tabs('ba'));
    expect(term.text()).toMatch(/b {2}a[\s\S]*xy/);
    await render(tabs('a'));
    expect(term.text()).toContain('xy');
    await render(tabs('b'));
    expect(term.text()).toContain('page b');
  });

  test('can become several, and keeps the focus', async () => {
    function Page() {
      const [value, setValue] = useState('');
      return (
        <>
          <TextInput value={value} onChange={(event) => setValue(event.value)} />
          {value && <Text>{value.length} typed</Text>}
        </>
      );
    }
    const { term, rows } = await show(<Tabs flex={1} tabs={[{ label: 'a', content: <Page /> }]} />);
    await term.write('\tabc');
    expect(rows().slice(2)).toEqual(['abc', '3 typed']);
  });
});
