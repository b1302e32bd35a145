// The files of sampler, another program that draws dashboards from shell commands.
import * as v from 'valibot';
import {
  type Fields,
  filledText,
  flag,
  integer,
  map,
  mustBe,
  oneOf,
  optional,
  type Schema,
  text,
  textMap,
} from '../schema/values.ts';

export interface Item {
  sample: string;
  label?: string | undefined;
  color?: number | undefined;
  init?: string | undefined;
  'multistep-init'?: string[] | undefined;
  pty?: boolean | undefined;
  transform?: string | undefined;
}

export interface Trigger {
  title?: string | undefined;
  condition: string;
  actions?:
    | { 'terminal-bell'?: boolean; sound?: boolean; visual?: boolean; script?: string }
    | undefined;
}

export interface Component {
  title?: string | undefined;
  position?: number[][] | undefined;
  'rate-ms'?: number | undefined;
  triggers?: Trigger[] | undefined;
}

export type Scaled = Component & { scale?: number | undefined };
export type Chart = Scaled & { items: Item[] };
type RunChart = Chart & { legend?: { enabled?: boolean; details?: boolean } | undefined };
export type Gauge = Scaled &
  Record<'cur' | 'min' | 'max', Item> & { color?: number; 'percent-only'?: boolean };
export type Sparkline = Scaled & Item & { gradient?: unknown };
export type TextBox = Component & Item & { border?: boolean | undefined };
type AsciiBox = TextBox & { font?: '2d' | '3d' | undefined };

export interface SamplerFile {
  theme?: 'dark' | 'light' | undefined;
  variables?: Record<string, string> | undefined;
  runcharts?: RunChart[] | undefined;
  barcharts?: Chart[] | undefined;
  gauges?: Gauge[] | undefined;
  sparklines?: Sparkline[] | undefined;
  textboxes?: TextBox[] | undefined;
  asciiboxes?: AsciiBox[] | undefined;
}

/** Far more than its grid can show, and few enough to find room for quickly. */
const MAX_ITEMS = 200;

/** Unlike our own lists, these may be empty: sampler writes them so when it saves a file. */
function listOf<Each>(each: Schema<Each>): Schema<Each[]> {
  return v.pipe(
    v.array(each, mustBe('a list')),
    v.maxLength(MAX_ITEMS, `has over ${MAX_ITEMS} items.`),
  );
}

const color = optional(integer({ min: 0, max: 255 }));
const scale = optional(integer({ min: 0, max: 20 }));

const itemFields: Fields<Item> = {
  sample: filledText,
  label: optional(text),
  color,
  init: optional(text),
  'multistep-init': optional(listOf(text)),
  pty: optional(flag),
  transform: optional(text),
};

/** A map that has an item's keys, and perhaps more. */
function withItem<Model extends Item>(fields: Fields<Model>): Schema<Model> {
  const startsOnce = (item: Model): boolean => !(item.init && item['multistep-init']?.length);
  return v.pipe(
    map(fields),
    v.check(startsOnce, "has both 'init' and 'multistep-init'. It takes one."),
  );
}

const item = withItem<Item>(itemFields);
const items = v.pipe(listOf(item), v.minLength(1, 'must not be an empty list.'));

const trigger = map<Trigger>({
  title: optional(text),
  condition: filledText,
  actions: optional(
    map({
      'terminal-bell': optional(flag),
      sound: optional(flag),
      visual: optional(flag),
      script: optional(text),
    }),
  ),
});

const position = v.pipe(
  listOf(listOf(integer())),
  v.check(
    (pairs) =>
      pairs.length === 0 || (pairs.length === 2 && pairs.every((pair) => pair.length === 2)),
    'must be [[x, y], [width, height]].',
  ),
);

const component: Fields<Component> = {
  title: optional(text),
  position: optional(position),
  'rate-ms': optional(integer({ min: 1 })),
  triggers: optional(listOf(trigger)),
};

const legend = optional(map({ enabled: optional(flag), details: optional(flag) }));
const textBox = { ...component, ...itemFields, border: optional(flag) };

const lists = {
  runcharts: optional(listOf(map<RunChart>({ ...component, scale, items, legend }))),
  barcharts: optional(listOf(map<Chart>({ ...component, scale, items }))),
  gauges: optional(
    listOf(
      map<Gauge>({
        ...component,
        scale,
        color,
        cur: item,
        min: item,
        max: item,
        'percent-only': optional(flag),
      }),
    ),
  ),
  sparklines: optional(
    listOf(
      withItem<Sparkline>({
        ...component,
        ...itemFields,
        scale,
        gradient: v.optional(v.unknown()),
      }),
    ),
  ),
  textboxes: optional(listOf(withItem<TextBox>(textBox))),
  asciiboxes: optional(
    listOf(withItem<AsciiBox>({ ...textBox, font: optional(oneOf(['2d', '3d'])) })),
  ),
};

/** The keys by which one of sampler's files is known. */
export const SAMPLER_LISTS: readonly string[] = Object.keys(lists);

export const samplerSchema: Schema<SamplerFile> = map<SamplerFile>({
  theme: optional(oneOf(['dark', 'light'])),
  variables: optional(textMap),
  ...lists,
});
