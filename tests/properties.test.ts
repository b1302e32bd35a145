import { Box, is, renderToString, Text, Widget, withProperties } from 'mullion';
import { expect, test } from 'vitest';
import { typeErrors } from './type-check.ts';

class Counter extends withProperties(Text, { count: { rule: is.integer(), default: 1 } }) {
  override draw(view) {
    view.write(`${this.content} ${this.count}`);
  }
}

test('a property that is declared once is a checked option and an accessor with a default', () => {
  const counter = new Counter({ content: 'jobs', count: 3 });
  expect(renderToString(counter, { width: 10 })).toBe('jobs 3');

  counter.count = null;
  expect(counter.count).toBe(1);
  expect(() => new Counter({ count: 0.5 })).toThrow('Counter.count must be a whole number');
  expect(() => new Counter({ cuont: 1 })).toThrow("Did you mean 'count'?");
});

test('a declaration that cannot work is refused', () => {
  expect(() => withProperties(Widget, { size: { rule: is.string, default: 1 } })).toThrow(
    'withProperties: size.default must be a string, not 1.',
  );
  expect(() => new (withProperties(Box, { width: { rule: is.string } }))()).toThrow(
    "Box cannot declare the property 'width'",
  );
});

test('the types follow from the rules', () => {
  const declared = `
    import { is, Text, type View, Widget, type WidgetEvents, type WidgetProps, withProperties } from 'mullion';
    interface Events extends WidgetEvents { full: { at: number } }
    export class Meter extends withProperties(Widget<WidgetProps, Events>, {
      fraction: { rule: is.number(), default: 0 },
      side: { rule: is.oneOf('left', 'right'), default: 'left', affects: 'layout' },
      label: { rule: is.content },
      marks: { rule: is.array(is.shape({ at: is.number(), name: is.string }, { required: ['at'] })), default: [] },
    }) {
      override draw(view: View): void { view.write(this.side); }
      protected override changed(): void { this.emit('full', { at: this.fraction }); }
    }
    const meter = new Meter({ fraction: 1, border: 'round', label: null });`;
  const accepted = [
    'const sum: number = meter.fraction + meter.marks[0].at; meter.side = "right"',
    "meter.on('full', ({ at, target }) => at + target.fraction); new Widget({ children: [meter] })",
    "class Big extends withProperties(Meter, { big: { rule: is.boolean } }) {} new Big({ big: true, side: 'left' })",
    "new (withProperties(Text, { n: { rule: is.number() } }))({ content: 'a', n: 1 }).wrap = 'none'",
  ];
  const rejected = [
    "new Meter({ side: 'up' })",
    'new Meter({ fractoin: 1 })',
    "meter.fraction = '1'",
    'meter.label.toString()',
    "withProperties(Widget, { n: { rule: is.number(), default: 'one' } })",
  ];

  const errors = typeErrors([...accepted, ...rejected].map((use) => `${declared} ${use};`));
  expect(errors.slice(0, accepted.length).flat()).toEqual([]);
  expect(errors.slice(accepted.length).map(({ length }) => length)).toEqual(rejected.map(() => 1));
});
