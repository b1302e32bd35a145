import { describe, expect, test, vi } from 'vitest';
import { Box, is, renderToString, Text, Widget } from '../src/index.ts';
import { start } from './running-app.ts';

class Counter extends Widget {
  static properties = { count: { rule: is.integer({ min: 0 }), default: 0 } };
  count = 5;

  override draw(view) {
    view.write(`${this.count}`);
  }
}

describe('properties', () => {
  test.each([
    [{ widht: 3 }, "Text has no option 'widht'. Did you mean 'width'?"],
    [
      { width: -1 },
      "Text.width must be a number from 0 or a percentage such as '50%' or 'auto', not -1.",
    ],
    [{ border: 'rounded' }, "not 'rounded'. Did you mean 'round'?"],
    [{ children: ['x'] }, "Text.children[0] must be a Widget, not 'x'."],
    ['hello', "Text: options must be an object, not 'hello'."],
  ])('%j is refused', (options, message) => {
    expect(() => new Text(options)).toThrow(message);
  });

  test('null and undefined mean the default', () => {
    const text = new Text({ wrap: null, content: 'x' });
    text.content = undefined;
    expect([text.wrap, text.content]).toEqual(['word', '']);
  });

  test('a setter that throws keeps the old value', () => {
    const text = new Text({ fg: 'red' });
    expect(() => (text.fg = 'nope')).toThrow('Text.fg');
    expect(text.fg).toBe('red');
  });

  test("a subclass's field neither hides the property nor overwrites an option", () => {
    expect(renderToString(new Counter(), { height: 1 })).toBe('5');

    const counter = new Counter({ count: 2 });
    const { lines } = start(counter, { height: 1 });
    expect(lines()).toEqual(['2']);
    counter.count = 3;
    expect(lines()).toEqual(['3']);
  });
});

describe('children', () => {
  test('setting them keeps those that stay mounted', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((content) => new Text({ content }));
    const root = new Box({ children: [a, b] });
    const { lines } = start(root, { height: 3 });
    const events = [];
    for (const child of [a, b, c]) {
      for (const type of ['mount', 'unmount'])
        child.on(type, ({ target }) => events.push(`${type} ${target.content}`));
    }

    root.children = [c, b];
    expect(lines()).toEqual(['c', 'b', '']);
    root.children = [b, c];
    expect(lines()).toEqual(['b', 'c', '']);
    expect(events).toEqual(['unmount a', 'mount c']);
  });

  test('adding one takes it from its parent', () => {
    const child = new Text();
    const before = new Box({ children: [child] });
    const after = new Box({ children: [new Text()] });
    after.add(child, { index: 0 });
    expect([before.children.length, after.children.indexOf(child)]).toEqual([0, 0]);
  });

  test('a cycle, a repeat and a root in use are refused', () => {
    const child = new Box();
    const root = new Box({ children: [child] });
    expect(() => child.add(root)).toThrow('cannot be put inside itself');
    expect(() => (root.children = [child, child])).toThrow('has the same widget twice');
    start(root);
    expect(() => renderToString(root)).toThrow('in use already');
  });
});

test("a widget's timer runs only while it is mounted", () => {
  const widget = new Text();
  const tick = vi.fn();
  widget.every(100, tick);
  const root = new Box();
  const { clock } = start(root);

  clock.advance(500);
  root.add(widget);
  clock.advance(250);
  widget.remove();
  expect(tick).toHaveBeenCalledTimes(2);
  expect(clock.untilNext()).toBeUndefined();
});

test('a resize listener can rearrange before anything is painted', () => {
  const root = new Box({ children: [new Text({ content: 'a' }), new Text({ content: 'b' })] });
  root.on('resize', ({ width }) => (root.flexDirection = width > 10 ? 'row' : 'column'));
  const { app, device, lines } = start(root, { height: 2 });
  expect(app.screen.lines()).toEqual(['ab', '']);
  device.resize({ width: 5, height: 2 });
  expect(lines()).toEqual(['a', 'b']);
});

test('describe gives roles, labels, values and bounds', () => {
  const { app } = start(
    new Box({
      title: 'Host',
      children: [new Text({ id: 'name', content: 'db-1' }), new Text({ visible: false })],
    }),
  );
  expect(app.describe().children).toEqual([
    {
      role: 'group',
      label: 'Host',
      bounds: { x: 0, y: 0, width: 20, height: 5 },
      children: [
        {
          role: 'text',
          id: 'name',
          value: 'db-1',
          bounds: { x: 0, y: 1, width: 20, height: 1 },
          children: [],
        },
      ],
    },
  ]);
});

describe('a widget that throws', () => {
  class Fragile extends Widget {
    broken = true;

    override draw(view) {
      if (this.broken) throw new Error('no data');
      view.write('fine');
    }
  }

  test('shows the error in its own rectangle, raises it, and recovers on a change', async () => {
    const fragile = new Fragile({ height: 1 });
    const root = new Box({ children: [new Text({ content: 'other' })] });
    const { app, lines, done } = start(root, { height: 2 });
    const heard = vi.fn();
    app.on('error', heard);

    root.add(fragile);
    expect(lines()).toEqual(['other', 'Fragile: no data']);
    expect(heard.mock.calls).toMatchObject([[{ widget: fragile, error: { message: 'no data' } }]]);

    fragile.broken = false;
    fragile.invalidate();
    expect(lines()).toEqual(['other', 'fine']);
    app.exit();
    await done;
  });

  test('with no listener, makes run reject once the app has ended', async () => {
    const { app, done } = start(new Fragile());
    expect(app.running).toBe(true);
    app.exit();
    await expect(done).rejects.toThrow('no data');
  });

  test('in measure, leaves the layout working', () => {
    class Unmeasurable extends Widget {
      override measure() {
        return { width: Number.NaN, height: 1 };
      }
    }
    expect(() => renderToString(new Box({ children: [new Unmeasurable()] }))).toThrow(
      'The measured width must be',
    );
    expect(renderToString(new Text({ content: 'still here' }))).toBe('still here');
  });
});
