// The transforms of Mullion's own files. Each is a map with one key, which is its name.
import { check, is } from '@mullion/core';
import type { Transform } from '@mullion/data/dataset/dataset.ts';
import { safePattern } from '@mullion/data/read/safe-pattern.ts';
import { buckets } from '@mullion/data/transform/buckets.ts';
import {
  type Calculation,
  calculate,
  operand,
  operation,
} from '@mullion/data/transform/calculate.ts';
import {
  type Columns,
  findColumns,
  numberIn,
  type Shown,
  testFor,
} from '@mullion/data/transform/columns.ts';
import { scale } from '@mullion/data/transform/convert.ts';
import { type CountOptions, count } from '@mullion/data/transform/count.ts';
import { filter } from '@mullion/data/transform/filter.ts';
import { groupBy, splitBy } from '@mullion/data/transform/group.ts';
import { groupEvery } from '@mullion/data/transform/group-over-time.ts';
import { join } from '@mullion/data/transform/join.ts';
import { labelsToColumns } from '@mullion/data/transform/labels.ts';
import { limit } from '@mullion/data/transform/limit.ts';
import { merge } from '@mullion/data/transform/merge.ts';
import { arrange, drop, pick } from '@mullion/data/transform/pick.ts';
import { REDUCERS, type Reducer, titleOf } from '@mullion/data/transform/reducers.ts';
import { rename } from '@mullion/data/transform/rename.ts';
import { pivot, transpose } from '@mullion/data/transform/reshape.ts';
import { usingRows } from '@mullion/data/transform/row-use.ts';
import { sortBy } from '@mullion/data/transform/sort.ts';
import { summarize } from '@mullion/data/transform/summarize.ts';
import type { Datum } from '@mullion/widgets';
import * as v from 'valibot';
import {
  byKey,
  either,
  filledText,
  flag,
  integer,
  list,
  map,
  mustBe,
  number,
  oneOf,
  oneOrMore,
  optional,
  pattern,
  required,
  type Schema,
  span,
  text,
} from './values.ts';

const OPERATORS = { add: '+', subtract: '-', multiply: '*', divide: '/' } as const;
const OPERATIONS = Object.keys(OPERATORS) as (keyof typeof OPERATORS)[];

const names = oneOrMore(filledText);
const named = REDUCERS.filter((name) => !/^p\d/.test(name));
export const reducer: Schema<Reducer> = v.picklist(
  REDUCERS,
  mustBe('a reducer such as last, mean, max, sum or p95', named),
);
const yes = v.pipe(
  flag,
  v.check((isOn) => isOn, 'must be true.'),
);

function byColumn<Value>(value: Schema<Value>): Schema<Record<string, Value>> {
  return v.lazy((input) =>
    Array.isArray(input) ? v.never(mustBe('a map')) : v.record(v.string(), value, mustBe('a map')),
  );
}

/** A step that goes by these names fails if the data lacks one, and says which it has. */
function needing(columns: Columns, step: Transform): Transform {
  return (datasets, context) => {
    testFor(columns, datasets);
    return step(datasets, context);
  };
}

function lookUp<Value>(table: Record<string, Value>, { column, name }: Shown): Value | undefined {
  const key = [name, column.name].find((each) => Object.hasOwn(table, each));
  return key === undefined ? undefined : table[key];
}

const condition = v.pipe(
  map({
    column: filledText,
    above: optional(number()),
    below: optional(number()),
    equals: optional(text),
    matches: optional(pattern),
    exclude: optional(flag, 'The rows that meet it go, and the others stay.'),
  }),
  v.check(
    ({ above, below, equals, matches }) => (above ?? below ?? equals ?? matches) != null,
    "needs 'above', 'below', 'equals' or 'matches'.",
  ),
);

/** A step of a file, which may name variables. */
export type FileTransform = Transform & {
  withVariables?(substitute: (text: string) => string): Transform;
};

/** A variable by itself, as in `$level`. */
const LONE_VARIABLE = /^\$(?:(\w+)|\{(\w+)\})$/;
const VARIABLE = /\$(?:(\w+)|\{(\w+)\})/g;

function filtering(given: v.InferOutput<typeof condition>): FileTransform {
  const { column, above, below, equals, matches, exclude } = given;

  function filterBy(wanted: readonly string[] | undefined, source: string | undefined): Transform {
    const isEqual = (cell: Datum, each: string): boolean =>
      cell === (typeof cell === 'number' ? numberIn(each) : each);
    const test = (cell: Datum): boolean => {
      const figure = numberIn(cell) ?? Number.NaN;
      return (
        cell !== null &&
        (above == null || figure > above) &&
        (below == null || figure < below) &&
        (wanted?.some((each) => isEqual(cell, each)) ?? true) &&
        (source === undefined || safePattern(source).test(String(cell)))
      );
    };
    return filter([{ column, test }], { exclude });
  }

  // With several values picked, a cell may equal any. In a pattern, each value matches only itself.
  function withVariables(substitute: (text: string) => string): Transform {
    const fill = (text: string, format: string): string =>
      text.replace(VARIABLE, (whole, bare, braced) => {
        const reference = `\${${bare ?? braced}:${format}}`;
        const value = substitute(reference);
        return value === reference ? whole : value;
      });
    const valuesOf = (text: string): string[] => {
      const json = LONE_VARIABLE.test(text) ? fill(text, 'json') : '';
      return /^["[]/.test(json) ? [JSON.parse(json)].flat() : [fill(text, 'raw')];
    };
    return filterBy(
      equals == null ? undefined : valuesOf(equals),
      matches ? fill(matches.source, 'regex') : undefined,
    );
  }

  return Object.assign(filterBy(equals == null ? undefined : [equals], matches?.source), {
    withVariables,
  });
}

const operands = optional(v.pipe(list(filledText), v.minLength(2, 'needs two or more items.')));

const formula = v.pipe(
  map({
    name: filledText,
    add: operands,
    subtract: operands,
    multiply: operands,
    divide: operands,
  }),
  v.check(
    (given) => OPERATIONS.filter((key) => given[key]).length === 1,
    "needs one of 'add', 'subtract', 'multiply' and 'divide'.",
  ),
);

function calculating(given: v.InferOutput<typeof formula>): Transform {
  const key = OPERATIONS.find((each) => given[each])!;
  const terms = given[key]!.map((term) => numberIn(term) ?? term);
  const calculation = terms
    .map(operand)
    .reduce((left: Calculation, right) => operation(left, OPERATORS[key], right));

  return (datasets) => {
    const columns = terms.filter((term) => typeof term === 'string');
    const found = columns.map((name) => findColumns(datasets, name));
    const isTogether = datasets.some((_, at) => found.every((each) => each[at]));
    if (!isTogether && found.some((each) => each.some(Boolean))) {
      throw new Error("The columns to calculate with are in different tables. Put a 'join' first.");
    }
    return calculate(given.name, calculation)(datasets);
  };
}

const steps: Record<string, Schema<Transform>> = {};

function step<Given>(
  name: string,
  description: string,
  schema: Schema<Given>,
  make: (given: Given) => Transform,
): void {
  steps[name] = v.pipe(
    map<Record<string, Given>>({ [name]: required(schema, description) }),
    v.transform((given) => make(given[name]!)),
  );
}

step('pick', 'Keeps these columns.', names, pick);
step('drop', 'Leaves these columns out.', names, drop);

step('order', 'Puts these columns first, in this order.', names, (first) => {
  const places = Object.fromEntries(first.map((name, at) => [name, at]));
  const placeOf = (shown: Shown): number => lookUp(places, shown) ?? first.length;
  return needing(
    first,
    arrange((a, b) => placeOf(a) - placeOf(b)),
  );
});

step('rename', 'The new name of each column, by its old one.', byColumn(filledText), (table) =>
  rename(Object.keys(table), (name, column) => lookUp(table, { column, name })!),
);

step(
  'scale',
  'Multiplies some columns.',
  map({ columns: names, by: number() }),
  ({ columns, by }) => scale(columns, by),
);

step('calculate', 'Adds a column that is worked out from others.', formula, calculating);
step('filter', 'Keeps the rows that meet a condition.', condition, filtering);

step(
  'sort',
  'Orders the rows by a column.',
  map({ column: filledText, order: optional(oneOf(['ascending', 'descending'])) }),
  sortBy,
);

step('limit', 'Keeps the first rows, or with a negative count the last.', integer(), limit);

const every = optional(span(1), 'Makes a series of each group, with a point for each such time.');

/** `reducer` lists only the whole percentiles. */
const PERCENTILE = /^p(?:\d\d?\.\d+|0|100)$/;
const anyReducer = either<Reducer>(
  (input) => typeof input === 'string' && PERCENTILE.test(input),
  v.pipe(
    v.string(),
    v.regex(PERCENTILE),
    v.transform((name) => name as Reducer),
  ),
  reducer,
);

step(
  'count',
  'Counts the rows: of each group, and in each bucket of time.',
  either<CountOptions | boolean>(
    (input) => typeof input === 'object',
    map({ every, by: optional(names) }),
    yes,
  ),
  (given) => {
    const options = typeof given === 'object' ? given : {};
    const use = options.every == null ? 'count' : 'overTime';
    return usingRows({ use, keys: options.by ?? [], figure: 'count' }, count(options));
  },
);

step(
  'group',
  'Makes one row of the rows that are alike in some columns.',
  v.pipe(
    map({ every, by: optional(names), reduce: optional(byColumn(oneOrMore(anyReducer))) }),
    v.check(
      ({ every, by, reduce }) => (every == null ? by : reduce) != null,
      "needs 'by', or 'every' and 'reduce'.",
    ),
  ),
  ({ every, by, reduce }) => {
    const table = reduce ?? {};
    const aggregates = (shown: Shown) =>
      (lookUp(table, shown) ?? []).map((summary, _, all) => ({
        name: all.length > 1 ? `${shown.name} ${summary}` : shown.name,
        summary,
      }));
    const grouping =
      every == null ? groupBy(by!, aggregates) : groupEvery(every, by ?? [], aggregates);
    const columns = Object.keys(table);
    const isOneFigure = every != null && Object.values(table).flat().length === 1;
    const use = every == null ? 'groups' : 'overTime';
    const figure = isOneFigure ? columns[0] : undefined;
    return usingRows({ use, keys: by ?? [], figure }, needing(columns, grouping));
  },
);

step('split', 'Makes a series for each value of these columns.', names, (by) => splitBy(by));

step('summarize', 'Makes a row of each series, with these figures.', oneOrMore(reducer), (all) => {
  const aggregates = all.map((summary) => ({ name: titleOf(summary), summary }));
  return summarize(({ type }) => type === 'number', aggregates, { names: 'Name' });
});

step(
  'join',
  'Puts tables side by side: by time, or by a column.',
  either<{ on?: string | undefined; mode?: 'outer' | 'inner' | undefined } | boolean>(
    (input) => typeof input === 'object',
    map({ on: optional(filledText), mode: optional(oneOf(['outer', 'inner'])) }),
    yes,
  ),
  (options) => join(typeof options === 'object' ? options : {}),
);

step('merge', 'Makes one table of several, by the columns that they share.', yes, merge);

step(
  'pivot',
  'Makes a matrix of a table.',
  map({ rows: filledText, columns: filledText, values: filledText }),
  pivot,
);

step('transpose', 'Turns a table on its side.', yes, () => transpose('Name', 'Value'));
step('labels', 'Makes a column of each label of a series.', yes, () => labelsToColumns());
step('buckets', "Turns a histogram's running counts into the count of each bucket.", yes, buckets);

export const transformSchema: Schema<Transform> = byKey(steps, {});

/**
 * The transforms that a dashboard file has, for a `Panel`. It throws for a step that is not one.
 *
 * @example transformsFrom([{ filter: { column: 'used', above: 10 } }, { limit: 5 }]);
 */
export function transformsFrom(given: readonly Readonly<Record<string, unknown>>[]): Transform[] {
  check('transformsFrom: steps', given, is.array(is.object));

  return given.map((each, at) => {
    const { issues, output } = v.safeParse(transformSchema, each);
    if (!issues) return output;

    const { path = [], message } = issues.at(-1)!;
    const place = path.map(({ key }) => `.${key}`).join('');
    throw new TypeError(`transformsFrom: steps[${at}]${place} ${message}`);
  });
}
