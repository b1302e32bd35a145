// The one definition of Mullion's own format. It validates files, and dashboard.schema.json is made from it.
import { themes } from '@mullion/core';
import * as v from 'valibot';
import { hasCondition } from '../panels/alerts.ts';
import type {
  AlertModel,
  DashboardModel,
  FrameModel,
  NodeModel,
  PanelModel,
  SettingsModel,
  WidgetType,
} from './model.ts';
import { sourceSchema } from './source-schema.ts';
import {
  byKey,
  byType,
  type Fields,
  filledText,
  flag,
  length,
  list,
  map,
  mustBe,
  number,
  oneOf,
  oneOrMore,
  optional,
  required,
  type Schema,
  span,
  text,
  textMap,
} from './values.ts';
import { widgetFields } from './widget-schemas.ts';

export const VERSION = 1;

const frame: Fields<FrameModel> = {
  title: optional(text),
  id: optional(text, 'A name for scripts and tests to find it by.'),
  border: optional(oneOf(['none', 'single', 'round', 'double', 'heavy'])),
  flex: optional(number({ min: 0 }), 'Its share of the room. It is 1 unless a size is given.'),
  width: optional(length, 'Cells, or a percentage.'),
  height: optional(length, 'Cells, or a percentage.'),
};

const alert: Schema<AlertModel> = v.pipe(
  map<AlertModel>({
    above: optional(number(), 'It holds while a value is over this.'),
    below: optional(number(), 'It holds while a value is under this.'),
    when: optional(filledText, 'It holds while this shell command prints 1.'),
    for: optional(span(0), 'How long it must hold before it fires.'),
    message: optional(text),
    bell: optional(flag, "Rings the terminal's bell."),
    command: optional(filledText, 'A shell command to run. It gets $ALERT_VALUE and $ALERT_LABEL.'),
    quiet: optional(flag, 'Raises no toast.'),
    repeat: optional(flag, 'Fires for every sample in which it holds.'),
  }),
  v.check(hasCondition, "needs 'above', 'below' or 'when'."),
);

const sources = required(
  oneOrMore(sourceSchema),
  'Where the data comes from: one source, or a list.',
);
const alerts = optional(oneOrMore(alert));

function panelOf(type: WidgetType): Schema<PanelModel> {
  const fields = widgetFields[type];
  // A sparkline has no unit of its own, so its panel writes the figure.
  const isOption = ([key]: [string, unknown]): boolean =>
    key in fields && !(type === 'sparkline' && key === 'unit');

  return v.pipe(
    map<Record<string, unknown>>({
      type: v.literal(type),
      ...frame,
      source: sources,
      alerts,
      ...fields,
    }),
    v.transform((given) => {
      const entries = Object.entries(given);
      const own = Object.fromEntries(entries.filter((entry) => !isOption(entry)));
      return { ...own, options: Object.fromEntries(entries.filter(isOption)) } as PanelModel;
    }),
  );
}

const types = Object.keys(widgetFields) as WidgetType[];
const panel = byType(Object.fromEntries(types.map((type) => [type, panelOf(type)])));
const nodes: Schema<NodeModel[]> = list(v.lazy(() => node));

/** The three kinds of group, each with these keys beside its contents. */
function groups<Model>(fields: Fields<Model>) {
  const group = (key: string, description: string): Schema<never> =>
    map<Record<string, unknown>>({
      ...fields,
      [key]: required(nodes, description),
    }) as Schema<never>;

  return {
    rows: group('rows', 'Panels or groups, one above another.'),
    columns: group('columns', 'Panels or groups, side by side.'),
    pages: group('pages', 'Panels or groups, each under a tab with its title.'),
  };
}

const node: Schema<NodeModel> = byKey<NodeModel>({ type: panel, ...groups(frame) }, frame);

const settings: Fields<SettingsModel & { version: unknown; $schema?: string }> = {
  $schema: optional(text),
  version: required(
    v.union([v.literal(VERSION), v.picklist([`${VERSION}`, `${VERSION}.0`])], mustBe(`${VERSION}`)),
    'The version of this format.',
  ),
  theme: optional(oneOf(Object.keys(themes) as (keyof typeof themes)[])),
  history: optional(span(1000), 'How much data is kept to rewind through. The default is 1h.'),
  variables: optional(textMap, 'Environment variables for every command.'),
  title: optional(text, 'Shown in the status bar.'),
};

export const dashboardSchema: Schema<DashboardModel> = byKey<DashboardModel>(
  groups(settings),
  settings,
);

/** The parts that are used many times over, by the names that the JSON Schema gives them. */
export const definitions: Readonly<Record<string, Schema<unknown>>> = {
  node,
  panel,
  source: sourceSchema,
  alert,
  flag,
  length,
};
