// The one definition of Mullion's own format. It validates files, and dashboard.schema.json is made from it.
import { type Options, themes } from '@mullion/core';
import type { Settings, Transform } from '@mullion/data/dataset/dataset.ts';
import { type Calendar, WEEKDAYS } from '@mullion/data/time/calendar.ts';
import { timeRule } from '@mullion/data/time/range.ts';
import { buckets } from '@mullion/data/transform/buckets.ts';
import { type Reducer, titleOf } from '@mullion/data/transform/reducers.ts';
import { hasCondition } from '@mullion/sources/alerts/alert.ts';
import * as v from 'valibot';
import type {
  AlertModel,
  DashboardModel,
  FrameModel,
  NodeModel,
  PanelModel,
  SettingsModel,
} from '../model.ts';
import type { Presentation } from '../present/presenter.ts';
import { format, thresholds, unit } from './format-schema.ts';
import { sourceSchema } from './source-schema.ts';
import { reducer, transformSchema } from './transform-schema.ts';
import {
  byKey,
  byType,
  type Fields,
  filledText,
  flag,
  integer,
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
  zone,
} from './values.ts';
import { variablesSchema } from './variable-schema.ts';
import { presentationFields, widgetFields } from './widget-schemas.ts';

export const VERSION = 1;

const frame: Fields<FrameModel> = {
  title: optional(text),
  id: optional(text, 'A name for scripts and tests to find it by.'),
  border: optional(oneOf(['none', 'single', 'round', 'double', 'heavy'])),
  flex: optional(number({ min: 0 }), 'Its share of the room. It is 1 unless a size is given.'),
  width: optional(length, 'Cells, or a percentage.'),
  height: optional(length, 'Cells, or a percentage.'),
  repeat: optional(filledText, 'A variable. There is a copy for each of its values.'),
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
const transforms = optional(
  oneOrMore(transformSchema),
  'Steps that change the data before it is shown.',
);

type Type = keyof typeof widgetFields;

function panelOf(type: Type): Schema<PanelModel> {
  const fields = widgetFields[type];

  return v.pipe(
    map<Record<string, unknown>>({
      type: v.literal(type),
      ...frame,
      source: sources,
      alerts,
      transforms,
      ...presentationFields[type],
      ...fields,
    }),
    v.transform((given) => {
      const entries = Object.entries(given);
      const own = Object.fromEntries(entries.filter(([key]) => !(key in fields)));
      return modelOf(own as never, Object.fromEntries(entries.filter(([key]) => key in fields)));
    }),
  );
}

type Given = Omit<PanelModel, 'options' | 'transforms'> &
  Pick<Presentation, 'reduce' | 'order' | 'window' | 'columns'> &
  Options<{
    transforms: Transform[];
    limit: number;
    stacked: boolean;
    buckets: boolean;
    figures: Reducer[];
    min: number;
    max: number;
  }>;

function modelOf(given: Given, options: Record<string, unknown>): PanelModel {
  const {
    reduce,
    order,
    window,
    columns,
    limit,
    stacked,
    buckets: isHistogram,
    figures,
    min,
    max,
    transforms: own,
    ...model
  } = given;
  const steps = [...(own ?? []), ...(isHistogram ? [buckets()] : [])];
  const legendColumns = figures?.map((reducer) => ({ title: titleOf(reducer), reducer }));
  const { unit, thresholds } = options as Settings;

  return {
    ...model,
    options: isHistogram ? { ...options, merge: 'sum' } : options,
    presentation: { reduce, order, window, columns, legendColumns, top: limit },
    settings:
      model.type === 'figures'
        ? { unit, thresholds, min, max }
        : stacked
          ? { stack: 'all' }
          : undefined,
    transforms: steps.length > 0 ? () => steps : undefined,
  };
}

const types = Object.keys(widgetFields) as Type[];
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

const time = v.pipe(
  text,
  v.check<string, (issue: { input: unknown }) => string>(timeRule.test, mustBe(timeRule.expected)),
);

const settings: Fields<
  Pick<SettingsModel, 'theme' | 'history' | 'title' | 'from' | 'to' | keyof Calendar> & {
    version: unknown;
    variables: unknown;
    $schema?: string;
  }
> = {
  $schema: optional(text),
  version: required(
    v.union([v.literal(VERSION), v.picklist([`${VERSION}`, `${VERSION}.0`])], mustBe(`${VERSION}`)),
    'The version of this format.',
  ),
  theme: optional(oneOf(Object.keys(themes) as (keyof typeof themes)[])),
  history: optional(span(1000), 'How much data is kept to rewind through. The default is 1h.'),
  variables: optional(
    variablesSchema,
    'Text is an environment variable for every command. A map is a variable to pick.',
  ),
  from: optional(time, 'The start of a time range for every panel, such as now-6h.'),
  to: optional(time, 'Its end. The default is now.'),
  timeZone: optional(zone, 'local, utc, or a name such as Europe/Oslo.'),
  weekStart: optional(
    v.pipe(
      oneOf(WEEKDAYS),
      v.transform((day) => WEEKDAYS.indexOf(day)),
    ),
    'The day that now/w goes back to. The default is monday.',
  ),
  fiscalYearStartMonth: optional(
    v.pipe(
      integer({ min: 1, max: 12 }),
      v.transform((month) => month - 1),
    ),
    'The month that now/fy goes back to, from 1 to 12.',
  ),
  nowDelay: optional(span(0), 'A range that ends at now ends so much earlier.'),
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
  transform: transformSchema,
  alert,
  flag,
  length,
  unit,
  thresholds,
  mappings: format.mappings,
  reducer,
};
