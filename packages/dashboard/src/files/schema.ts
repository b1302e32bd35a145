// The one definition of Mullion's own format. It validates files, and dashboard.schema.json is made from it.
import { type Color, type Options, themes } from '@mullion/core';
import { type Calendar, WEEKDAYS } from '@mullion/data/time/calendar.ts';
import { timeRule } from '@mullion/data/time/range.ts';
import * as v from 'valibot';
import { BUILT_IN_TYPES } from '../panel-types/built-in.ts';
import { type BuiltInType, ranking, reduce, window } from '../panel-types/fields.ts';
import type { PanelType, Presentation } from '../panel-types/panel-type.ts';
import { format, thresholds, unit } from '../schema/format-schema.ts';
import { type FileTransform, reducer, transformSchema } from '../schema/transform-schema.ts';
import {
  byKey,
  byType,
  type Fields,
  filledText,
  flag,
  freeMap,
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
  ruledMap,
  type Schema,
  span,
  text,
  zone,
} from '../schema/values.ts';
import type { DashboardSpec, FrameSpec, NodeSpec, PanelSpec, SettingsSpec } from '../spec.ts';
import { alertSchema as alert } from './alert-schema.ts';
import { annotationsSchema, colorOverride, colorsSchema } from './look-schema.ts';
import { sourceSchema } from './source-schema.ts';
import { variablesSchema } from './variable-schema.ts';

export const VERSION = 1;

const frame: Fields<FrameSpec> = {
  title: optional(text),
  id: optional(text, 'A name for scripts and tests to find it by.'),
  border: optional(oneOf(['none', 'single', 'round', 'double', 'heavy'])),
  flex: optional(number({ min: 0 }), 'Its share of the room. It is 1 unless a size is given.'),
  width: optional(length, 'Cells, or a percentage.'),
  height: optional(length, 'Cells, or a percentage.'),
  repeat: optional(filledText, 'A variable. There is a copy for each of its values.'),
};

const sources = required(
  oneOrMore(sourceSchema),
  'Where the data comes from: one source, or a list.',
);
const alerts = optional(oneOrMore(alert));
const transforms = optional(
  oneOrMore(transformSchema),
  'Steps that change the data before it is shown.',
);

const colors = optional(
  colorsSchema,
  'The colour of each series, by its name or by a label, as in code=500.',
);
const annotations = optional(annotationsSchema, 'Events to mark on the time axis.');

const panelFields = { ...frame, source: sources, alerts, transforms, colors, annotations };

type Given = Omit<PanelSpec, 'options' | 'transforms'> &
  Pick<Presentation, 'reduce' | 'order' | 'window'> &
  Options<{ transforms: FileTransform[]; limit: number; colors: Record<string, Color> }>;

function builtInPanel(name: string, type: BuiltInType): Schema<PanelSpec> {
  const { fields = {}, translate, findMistake } = type;

  return v.pipe(
    map<Record<string, unknown>>({
      type: v.literal(name),
      ...panelFields,
      ...(type.needsNoSource && {
        source: optional(sources, "Left out, it lists the dashboard's own alerts."),
      }),
      ...type.panelFields,
      ...fields,
    }),
    v.rawCheck(({ dataset, addIssue }) => {
      const message = dataset.issues ? undefined : findMistake?.(dataset.value as never);
      if (message) addIssue({ message });
    }),
    v.transform((given) => {
      const entries = Object.entries(given);
      const own = Object.fromEntries(entries.filter(([key]) => !(key in fields)));
      const options = Object.fromEntries(entries.filter(([key]) => key in fields));
      return toPanel(
        { ...own, source: own.source ?? [] } as Given,
        options,
        translate?.(given as never),
      );
    }),
  );
}

function pluginPanel(name: string, { options: rules }: PanelType): Schema<PanelSpec> {
  const options = optional(rules ? ruledMap(rules) : freeMap);
  const fields = { ...panelFields, source: optional(sources), ...ranking, reduce, window, unit };

  return v.pipe(
    map<Record<string, unknown>>({ type: v.literal(name), ...fields, options }),
    v.transform(({ options, source, ...given }) =>
      toPanel({ ...given, source: source ?? [] } as Given, options ?? {}),
    ),
  );
}

function toPanel(
  given: Given,
  options: object,
  more?: ReturnType<BuiltInType['translate'] & object>,
): PanelSpec {
  const { reduce, order, window, limit, transforms: own, colors: palette, ...panel } = given;
  const steps: FileTransform[] = [...(own ?? []), ...(more?.transforms ?? [])];

  return {
    ...panel,
    options: { ...options, ...more?.options },
    presentation: { reduce, order, window, top: limit, ...more?.presentation },
    settings: more?.settings,
    overrides: palette ? (substitute) => [colorOverride(palette, substitute)] : undefined,
    transforms:
      steps.length > 0
        ? (substitute) => steps.map((step) => step.withVariables?.(substitute) ?? step)
        : undefined,
  };
}

/** The three kinds of group, each with these keys beside its contents. */
function groups<Model>(fields: Fields<Model>, nodes: Schema<NodeSpec[]>) {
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

const time = v.pipe(
  text,
  v.check<string, (issue: { input: unknown }) => string>(timeRule.test, mustBe(timeRule.expected)),
);

const settings: Fields<
  Pick<
    SettingsSpec,
    'theme' | 'history' | 'title' | 'tags' | 'from' | 'to' | 'annotations' | keyof Calendar
  > & {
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
  annotations,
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
  title: optional(text, 'Names the dashboard in the status bar, and in the list of a folder.'),
  tags: optional(oneOrMore(filledText), 'Words to find it by in the list of a folder.'),
};

/** The schema of a file that may name these panel types beside ours, and the parts that it uses many times over. */
export function createSchema(panelTypes: Readonly<Record<string, PanelType>> = {}): {
  dashboard: Schema<DashboardSpec>;
  definitions: Readonly<Record<string, Schema<unknown>>>;
} {
  const panel = byType(Object.keys({ ...BUILT_IN_TYPES, ...panelTypes }), (name) =>
    Object.hasOwn(panelTypes, name)
      ? pluginPanel(name, panelTypes[name]!)
      : builtInPanel(name, BUILT_IN_TYPES[name]!),
  );
  const nodes: Schema<NodeSpec[]> = list(v.lazy(() => node));
  const node: Schema<NodeSpec> = byKey<NodeSpec>({ type: panel, ...groups(frame, nodes) }, frame);

  const { mappings } = format;
  const values = { alert, flag, length, unit, thresholds, mappings, reducer };
  return {
    dashboard: byKey<DashboardSpec>(groups(settings, nodes), settings),
    definitions: { node, panel, source: sourceSchema, transform: transformSchema, ...values },
  };
}
