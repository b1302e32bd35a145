import { DECIMALS } from '@mullion/data/read/number.ts';
import {
  DATE_ORDERS,
  FORMATS,
  hasNamedGroup,
  type Layout,
  type Selection,
} from '@mullion/data/read/selection.ts';
import * as v from 'valibot';
import {
  color,
  either,
  type Fields,
  filledText,
  flag,
  integer,
  list,
  number,
  oneOf,
  optional,
  pattern,
  text,
} from '../schema/values.ts';

const header = either<boolean | readonly string[]>(Array.isArray, list(text), flag);

/** Outside double quotes, YAML keeps `\t` as it is written. */
const delimiter = v.pipe(
  text,
  v.check((value) => value !== '', 'must not be empty.'),
  v.transform((value) => (value === '\\t' || value === 'tab' ? '\t' : value)),
);

const time = v.pipe(
  filledText,
  v.transform((value) => (/^false$/i.test(value) ? false : value)),
);

export const selectionFields: Fields<Selection & Layout> = {
  label: optional(text, 'Names the series.'),
  color: optional(color, 'The colour of the series.'),
  field: optional(filledText, "A path into JSON, such as queue.depth, or a table's column."),
  pattern: optional(pattern, 'A regular expression whose first group is the value.'),
  fields: optional(
    v.pipe(pattern, v.check(hasNamedGroup, String.raw`needs a named group, such as (?<ms>\d+).`)),
    'Reads a log. Each named group of this regular expression is a field.',
  ),
  decimal: optional(oneOf(DECIMALS), 'Which mark begins the fraction of a number.'),
  multiply: optional(number(), 'A factor for each number.'),
  counter: optional(flag, 'Shows how much the number grows in a second.'),
  format: optional(oneOf(FORMATS), 'How the text is laid out.'),
  header: optional(header, 'Whether a table has a row of titles, or titles for one that has none.'),
  delimiter: optional(delimiter, 'What stands between the cells of CSV.'),
  skip: optional(integer({ min: 0 }), 'How many lines stand before a table.'),
  time: optional(time, 'The column that is the time axis, or false for none.'),
  dateOrder: optional(oneOf(DATE_ORDERS), 'The order of day, month and year in dates.'),
};
