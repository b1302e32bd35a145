import * as v from 'valibot';
import { DECIMALS } from '../reading/number.ts';
import type { Selection } from '../reading/selection.ts';
import { urlRule } from '../sources/request.ts';
import { MAX_SERIES } from '../sources/source.ts';
import type { AccessModel, SourceModel } from './model.ts';
import {
  byKey,
  color,
  type Fields,
  filledText,
  flag,
  integer,
  map,
  number,
  oneOf,
  optional,
  pattern,
  required,
  type Schema,
  span,
  text,
  textMap,
} from './values.ts';

/** Anything shorter is nearly always a number that was meant as seconds. */
const SHORTEST_MS = 50;

export const selectionFields: Fields<Selection> = {
  label: optional(text, 'Names the series.'),
  color: optional(color, 'The colour of the series.'),
  field: optional(filledText, 'A path into JSON, such as queue.depth.'),
  pattern: optional(pattern, 'A regular expression whose first group is the value.'),
  decimal: optional(oneOf(DECIMALS), 'Which mark begins the fraction of a number.'),
  multiply: optional(number(), 'A factor for each number.'),
  counter: optional(flag, 'Shows how much the number grows in a second.'),
};

const interval = optional(span(SHORTEST_MS), 'The time between samples. The default is 1s.');
const timeout = optional(span(SHORTEST_MS), 'How long a sample may take. The default is 10s.');
const shared = { interval, timeout, ...selectionFields };

const url = v.pipe(
  text,
  v.check<string, (issue: { input: unknown }) => string>(urlRule.test, ({ input }) =>
    urlRule.explain!(input)!.trim(),
  ),
);

const access: Fields<AccessModel> = {
  tokenEnv: optional(filledText, 'The environment variable that holds a bearer token.'),
  usernameEnv: optional(filledText, 'The environment variable that holds a user name.'),
  passwordEnv: optional(filledText, 'The environment variable that holds its password.'),
  headers: optional(textMap, 'More HTTP headers.'),
};

export const sourceSchema: Schema<SourceModel> = byKey<SourceModel>(
  {
    command: map({
      command: required(filledText, 'A shell command to run for each sample.'),
      ...shared,
    }),
    stream: map({
      stream: required(filledText, 'A shell command that keeps printing lines.'),
      ...shared,
    }),
    stdin: map({
      stdin: required(
        v.pipe(
          flag,
          v.check((isOn) => isOn, 'must be true.'),
        ),
        'Reads the lines that are piped in.',
      ),
      timeout,
      ...selectionFields,
    }),
    file: map({ file: required(filledText, 'A file whose new lines are followed.'), ...shared }),
    prometheus: map({
      prometheus: required(filledText, 'A PromQL query.'),
      url: optional(url, 'The server. The default is $PROMETHEUS_URL, or http://localhost:9090.'),
      legend: optional(text, 'Names each series from its labels, as in "{{instance}}".'),
      range: optional(span(0), 'How much history to fetch at the start. The default is 15m.'),
      maxSeries: optional(
        integer({ min: 1, max: MAX_SERIES }),
        'How many series are kept. The default is 20.',
      ),
      ...access,
      ...shared,
    }),
    url: map({ url: required(url, 'A URL that answers with JSON.'), ...access, ...shared }),
  },
  shared,
);
