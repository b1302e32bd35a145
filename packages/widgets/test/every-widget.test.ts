import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Box, Text, Widget } from '@mullion/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../core/test/seeded.ts';
import * as widgets from '../src/index.ts';
import { listen } from './listen.ts';
import { ASCII, NO_COLOR, show } from './show.ts';

const DATA = {
  empty: [],
  flat: [1, 1, 1],
  negative: [-3, 2, -0.5],
  huge: [Number.MAX_VALUE, Number.MIN_VALUE, -Number.MAX_VALUE, 1e21],
  many: Array.from({ length: 2000 }, (_, index) => index % 97),
  'non-finite': [1, NaN, Infinity, 2, -Infinity],
};

// Text is made from the count of the values, so that a NaN on the screen is the widget's own.
const words = (data: number[]) => data.map((_, index) => `語${index}`);
const prose = (data: number[]) => words(data).join(' ');
const last = (data: number[]) => data.at(-1);
const labels = (data: number[]) => words(data).slice(0, 50);
const panes = (data: number[]) => labels(data).map((content) => new Text({ content }));
const bindings = (data: number[]) =>
  labels(data).map((description) => ({ keys: ['a'], description }));
const patch = (data: number[]) =>
  [`--- a/a.ts\n+++ b/a.ts\n@@ -1 +1,${data.length} @@\n-語`, ...words(data)].join('\n+');
const input = (data: number[]) => new widgets.TextInput({ value: prose(data) });

/** The options that show some data in each widget. */
const OPTIONS: Record<string, (data: number[]) => object> = {
  BarChart: (values) => ({ labels: words(values), series: [{ label: 'a', values }] }),
  BigText: (data) => ({ content: prose(data) }),
  Button: (data) => ({ label: prose(data) }),
  Canvas: (data) => ({ paint: (brush) => brush.path(data.map((y, x) => ({ x, y }))) }),
  Checkbox: (data) => ({ label: prose(data) }),
  Code: (data) => ({ content: words(data).join('\n'), language: 'ts' }),
  Dialog: (data) => ({ message: prose(data), buttons: labels(data).map((label) => ({ label })) }),
  Diff: (data) => ({ patch: patch(data) }),
  Field: (data) => ({ label: prose(data), input: input(data), error: prose(data) }),
  Figures: (data) => ({ items: data.map((value, index) => ({ label: `語${index}`, value })) }),
  Form: (data) => ({ fields: { name: new widgets.Field({ input: input(data), parse: Number }) } }),
  Gauge: (data) => ({ label: 'a', value: last(data) }),
  Grid: (data) => ({ children: panes(data) }),
  Heatmap: (values) => ({ series: [{ label: 'a', values }] }),
  Help: (data) => ({ bindings: bindings(data) }),
  Histogram: (values) => ({ series: [{ label: 'a', values }] }),
  Image: (data) => ({
    data: { width: data.length, height: 4, rgba: new Uint8Array(16 * data.length).fill(200) },
  }),
  KeyHints: (data) => ({ bindings: bindings(data) }),
  LineChart: (values) => ({ series: [{ label: 'a', values }] }),
  List: (data) => ({ items: words(data) }),
  Log: () => ({}),
  Markdown: (data) => ({ content: words(data).join('\n- ') }),
  Menu: (data) => ({ items: words(data) }),
  ProgressBar: (data) => ({ label: prose(data), value: last(data) }),
  RadioGroup: (data) => ({ options: words(data) }),
  ScrollView: (data) => ({ children: panes(data) }),
  Select: (data) => ({ options: words(data) }),
  Sparkline: (values) => ({ values }),
  Spinner: (data) => ({ label: prose(data) }),
  Split: (data) => ({ children: panes(data).slice(0, 5) }),
  Stat: (values) => ({ label: 'a', values }),
  StateTimeline: (values) => ({ series: [{ label: 'a', values }] }),
  Table: (data) => ({
    rows: data.map((value, id) => ({ id, value })),
    columns: [
      { key: 'id' },
      { key: 'value', format: (value) => widgets.formatValue(value, 'si') },
      {
        key: 'bar',
        flex: 1,
        value: ({ value }) => value,
        draw: (view, value) => widgets.drawBar(view, value),
      },
    ],
    sort: { key: 'value' },
  }),
  Tabs: (data) => ({ tabs: panes(data).map((content) => ({ label: content.content, content })) }),
  TextArea: (data) => ({ value: prose(data) }),
  TextInput: (data) => ({ value: prose(data) }),
  Tree: (data) => ({ nodes: words(data).map((label) => ({ label, children: [{ label }] })) }),
};

const CLASSES = { ...widgets };
const EXPORTED = Object.keys(CLASSES).filter((name) => CLASSES[name].prototype instanceof Widget);
const SIDES = [0, 1, 2, 3];
const KEYS = 'down right end pagedown space enter up left home pageup x escape tab'.split(' ');
const ROOMY = { width: 40, height: 12 };

function create(name: string, data: number[], options?: object): Widget {
  const widget = new CLASSES[name]({ ...OPTIONS[name](data), ...ROOMY, ...options });
  if (widget instanceof widgets.Log) for (const line of words(data)) widget.append(line);
  return widget;
}

/** What a widget throws in drawing or in a handler rejects the app's run, and so fails the test. */
function showInBox(widget: Widget, env?: Record<string, string>) {
  return show(new Box({ children: [widget] }), ROOMY.width, ROOMY.height, env);
}

function sourcesIn(folder: string): string {
  const root = fileURLToPath(new URL(`../../../${folder}/`, import.meta.url));
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(md|ts)$/.test(path))
    .map((path) => readFileSync(root + path, 'utf8'))
    .join('\n');
}

test('the table has every widget that is exported, and no other', () => {
  expect(Object.keys(OPTIONS).sort()).toEqual(EXPORTED.toSorted());
});

test('the gallery shows every widget', () => {
  const gallery = sourcesIn('examples/gallery');
  expect(EXPORTED.filter((name) => !gallery.includes(`new ${name}(`))).toEqual([]);
});

test('the docs give every widget a section with a picture, an example and a table', () => {
  const sections = sourcesIn('docs/widgets')
    .replace(/^```ts\n.*?^```/gms, '```ts')
    .split(/^## /m);
  const isDocumented = (name: string) =>
    sections.some((text) =>
      new RegExp(`^${name}\\s.*<!-- picture:.*\`\`\`ts.*\\|---`, 's').test(text),
    );

  expect(EXPORTED.filter((name) => !isDocumented(name))).toEqual([]);
});

describe.each(Object.keys(OPTIONS))('%s', (name) => {
  describe.each(Object.entries(DATA))('with %s data', (_, data) => {
    test('shows no broken figure, and describes itself in plain data', () => {
      const widget = create(name, data);
      const { text } = showInBox(widget);

      expect(text()).not.toMatch(/NaN|Infinity|undefined|null|\[object/);
      if (data.length > 0) expect(text().trim()).not.toBe('');
      expect(JSON.parse(JSON.stringify(widget.describe()))).toEqual(widget.describe());
    });

    test.each([
      ['bare', {}, undefined],
      ['framed, in plain ASCII', { border: 'round', title: 'Title' }, { ...ASCII, ...NO_COLOR }],
    ])('takes keys and the mouse at each size from 0x0 to 3x3, %s', (_, options, env) => {
      const widget = create(name, data, options);
      const { app, press, click, wheel } = showInBox(widget, env);

      for (const size of SIDES.flatMap((width) => SIDES.map((height) => ({ width, height })))) {
        Object.assign(widget, size);
        press(...KEYS);
        click(size.width >> 1, size.height >> 1);
        wheel(0, 0, 1);
        press('escape');
      }
      expect(app.running).toBe(true);
    });

    test('is read aloud in plain words', () => {
      const { heard, press } = listen(new Box({ children: [create(name, data)] }));
      const first = heard().filter((line) => !line.startsWith('Ctrl+L'));
      const all = [...first, ...press(...KEYS, 'ctrl+l')].join(' ');

      if (data.length > 0) expect(first).not.toEqual([]);
      expect(all).not.toMatch(/NaN|Infinity|undefined|null|\[object/);
      expect(all).not.toMatch(/[\p{Cc}\u2500-\u25ff\u2800-\u28ff]/u);
    });

    test('looks as it did once it has its room back', () => {
      const widget = create(name, data);
      const { app, lines } = showInBox(widget);
      const before = lines();

      for (const width of SIDES) {
        for (const height of SIDES) {
          Object.assign(widget, { width, height });
          app.flush();
        }
      }
      Object.assign(widget, ROOMY);
      expect(lines()).toEqual(before);
    });
  });
});

/** Arrays and plain objects are made anew, as a poll makes them. */
function fresh(value) {
  if (Array.isArray(value)) return value.map(fresh);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, fresh(each)]));
}

const use = fc.oneof(
  fc.constantFrom(...KEYS, 'down', 'down', '/', '1', 's', 'backspace').map((key) => ['press', key]),
  fc.tuple(fc.constant('click'), fc.nat(20), fc.nat(6)),
  fc.tuple(fc.constant('wheel'), fc.nat(20), fc.nat(6), fc.constantFrom(-1, 2)),
);

test.each(Object.keys(OPTIONS))(
  'fresh copies of its data change nothing in a %s in use',
  (name) => {
    const data = DATA.many.slice(0, 40);

    fc.assert(
      fc.property(fc.array(use, { minLength: 8, maxLength: 16 }), (uses) => {
        const refreshed = create(name, data);
        const screens = [refreshed, create(name, data)].map((widget) => showInBox(widget));

        for (const [method, ...args] of uses) {
          for (const screen of screens) screen[method](...args);
          for (const key of Object.keys(OPTIONS[name](data)))
            refreshed[key] = fresh(refreshed[key]);

          const [seen, wanted] = screens.map(({ lines, app }) => [lines(), app.describe()]);
          expect(seen).toEqual(wanted);
        }
      }),
      seeded(5),
    );
  },
);
