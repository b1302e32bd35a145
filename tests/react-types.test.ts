import * as ready from 'mullion/react/widgets';
import * as widgets from 'mullion/widgets';
import { beforeAll, expect, test } from 'vitest';
import { typeErrors } from './type-check.ts';

const PRELUDE = `
import { type Options, Widget, type WidgetEvents, type WidgetProps } from 'mullion';
import { Box, component, FullScreen, Static, Text, useAppEvent } from 'mullion/react';
import * as ready from 'mullion/react/widgets';
import * as widgets from 'mullion/widgets';
import { createRef } from 'react';

interface DialProps extends WidgetProps { level: number }
interface DialEvents extends WidgetEvents { turn: { readonly by: number } }
class DialWidget extends Widget<DialProps, DialEvents> {
  constructor(options?: Options<DialProps>) { super(options); }
}
const Dial = component(DialWidget);
const Input = component(widgets.TextInput);
const Pods = component(widgets.Table<{ name: string }>);
const Tabs = component(widgets.Tabs);
const Field = component(widgets.Field);
const Form = component(widgets.Form);
`;

const RIGHT = [
  '<Dial level={1} width="50%" ref={createRef<DialWidget>()} onTurn={({ by }) => by.toFixed()} />',
  '<Input value="" onChange={({ value, target }) => target.insert(value)} onSubmit={() => {}} />',
  '<Pods columns={[{ key: "name" }]} rows={[]} onActivate={({ row }) => row.name.length} />',
  '<Box onKey={(event) => event.key === "q" && event.stopPropagation()} onResize={({ width }) => width} />',
  '<Text bold fg="danger" wrap="none">{1} <Text italic>two</Text></Text>',
  '<Tabs tabs={[{ label: "a", content: <Text /> }]} />',
  '<Form fields={{ port: <Field label="Port" input={<Input />} /> }} onSubmit={({ values }) => values} />',
  '<Static items={[1]}>{(item) => <Text>{item.toFixed()}</Text>}</Static>',
  '<ready.Table columns={[{ key: "n" }]} rows={[{ n: 1 }]} onActivate={({ row }) => row.n.toFixed()} />',
  '<ready.Table<{ n: number }> columns={[{ key: "n" }]} onActivate={({ row }) => row.n.toFixed()} />',
  '<ready.Table rowSource={{ count: 1, load: async () => [{ n: 1 }] }} onActivate={({ row }) => row.n.toFixed()} />',
  '<ready.List items={[1]} format={(item) => item.toFixed()} ref={createRef<widgets.List<number>>()} />',
  '<ready.Select options={["a", "b"]} onChange={({ value }) => value satisfies "a" | "b" | undefined} />',
  '<ready.Tree nodes={[{ label: "a", data: 1 }]} onActivate={({ node }) => node.data?.toFixed()} />',
  'useAppEvent("paste", ({ text }) => text.length)',
];

const WRONG = [
  '<Dial level="high" />',
  '<Dial onChange={() => {}} />',
  '<Dial onTurn={({ by }) => by.length} />',
  '<Dial ref={createRef<widgets.TextInput>()} />',
  '<Pods columns={[]} onActivate={({ row }) => row.age} />',
  '<Box border="wavy" />',
  '<Box bold />',
  '<Box onClick={() => {}} />',
  '<Text onPress={() => {}} />',
  '<FullScreen onKey={() => {}} />',
  '<ready.Gauge onChange={() => {}} />',
  '<ready.Table rows={[{ n: 1 }]} onClick={() => {}} />',
  '<ready.Table rows={[{ n: 1 }]} onActivate={({ row }) => row.m} />',
];

const classes = Object.entries(widgets).flatMap(([name, type]) =>
  type.prototype?.draw ? name : [],
);
const everyWidget = classes.map(
  (name) => `({ onFocus() {} }) satisfies Partial<Parameters<typeof C${name}>[0]>;
    const C${name} = component(widgets.${name});`,
);

function eventTypesOf(type) {
  return type?.eventTypes ? [...type.eventTypes, ...eventTypesOf(Object.getPrototypeOf(type))] : [];
}
const everyEvent = classes.map((name) => {
  const handlers = eventTypesOf(Reflect.get(widgets, name)).map(
    (type) => `on${type[0].toUpperCase()}${type.slice(1)}`,
  );
  const listed = JSON.stringify(Object.fromEntries(handlers.map((handler) => [handler, name])));
  const props = `keyof Parameters<typeof ready.${name}>[0]`;
  return `(${listed}) satisfies Record<${props} & \`on\${Capitalize<string>}\`, string>;`;
});
const cases = [...RIGHT, ...WRONG, everyEvent.join('\n'), everyWidget.join('\n')];
let errors;

beforeAll(() => {
  const results = typeErrors(
    cases.map((code) => PRELUDE + code),
    cases.map(() => 'tsx'),
  );
  errors = new Map(cases.map((code, index) => [code, results[index]]));
});

test.each(RIGHT)('%s compiles', (code) => {
  expect(errors.get(code)).toEqual([]);
});

test.each(WRONG)('%s does not', (code) => {
  expect(errors.get(code)).toHaveLength(1);
});

test('every widget makes a component with typed events', () => {
  expect(classes).toContain('Gauge');
  expect(errors.get(cases.at(-1))).toEqual([]);
});

test("each widget's eventTypes are the events that its type has", () => {
  expect(errors.get(cases.at(-2))).toEqual([]);
});

test('mullion/react/widgets has every widget', () => {
  const { Box, Text, ...made } = ready;
  const shown = Object.entries(made).map(([name, { displayName }]) => [name, displayName]);

  expect(Object.fromEntries(shown)).toEqual(
    Object.fromEntries(classes.map((name) => [name, name])),
  );
  expect([Box, Text]).toEqual(['Box', 'Text']);
});
