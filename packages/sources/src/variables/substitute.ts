// Puts the values of variables in text, in one pass. In a query, a value stays a value.
import type {
  DataSource,
  QueryRequest,
  ReplaceVariables,
  VariableUse,
} from '../data-source/data-source.ts';
import { hideBuiltIns } from '../data-source/steps.ts';
import { formatValues, refuseValue } from '../data-source/variable-format.ts';
import type { Health } from '../store/health.ts';
import type { Choice, Variable } from './variable.ts';

/** What a variable stands for now. */
export interface Value {
  readonly variable: Variable;
  /** With `isAll`, they are all the options. */
  readonly choices: readonly Choice[];
  readonly isAll: boolean;
  readonly origin: VariableUse['origin'];
  /** Why it has no value that can be used. */
  readonly obstacle?: Health | undefined;
}

export type Scope = ReadonlyMap<string, Value>;

const REFERENCE = /\$(\w+)|\[\[(\w+?)(?::(\w+))?\]\]|\$\{(\w+)(?:\.[^:$}]+)?(?::([^$}]+))?\}/g;
/** A word, a number or a duration. It has no `--`, which begins a comment in SQL. */
const PLAIN = /^(?:-(?=\d))?[\p{L}\p{N}_]+(?:[.:-][\p{L}\p{N}_]+)*$|^$/u;

/** The variables that a text names. */
export function namesIn(text: string): string[] {
  return [...text.matchAll(REFERENCE)].map((match) => (match[1] ?? match[2] ?? match[4])!);
}

/** Why a text cannot be filled in, if it names a variable that has no value. */
export function obstacleIn(text: string, scope: Scope): Health | undefined {
  const values = namesIn(text).flatMap((name) => scope.get(name) ?? []);
  const inner = values.flatMap(({ variable, isAll }) =>
    namesIn((isAll && variable.allValue) || ''),
  );
  const all = [...values, ...inner.map((name) => scope.get(name))].flatMap(
    (each) => each?.obstacle ?? [],
  );
  return all.find(({ status }) => status !== 'waiting') ?? all[0];
}

/** For titles and names: several values are joined by ` + `. */
export function inText(text: string, scope: Scope): string {
  return replace(text, scope, ({ choices, isAll, obstacle }, format) => {
    if (obstacle) return '…';
    if (format && format !== 'text')
      return formatValues(
        choices.map(({ value }) => value),
        format,
      );
    return isAll ? 'All' : choices.map(({ label }) => label).join(' + ');
  });
}

/** For a regular expression, in which each value matches itself. */
export function inPattern(text: string, scope: Scope): string {
  return replace(text, scope, ({ variable, choices, isAll, origin }, format) => {
    if (isAll && variable.allValue) return variable.allValue;
    return formatValues(
      choices.map(({ value }) => value),
      (origin !== 'viewer' && format) || 'regex',
    );
  });
}

/** For a query, in the way that its data source says. It throws for a value that would change the query. */
export function inQuery(
  text: string,
  scope: Scope,
  source: Partial<DataSource> = {},
  options: QueryRequest['options'] = {},
): string {
  if (!/[$[]/.test(text)) return text;

  const replacer = replacerFor(scope);
  if (source.interpolate) return source.interpolate(text, replacer, options);

  // A minus before a negative number would make a comment of the rest.
  const parts = text.split(/(?<=-)(?=\$\{?\w|\[\[)/);
  return parts
    .map((part) => replacer(part, (use) => writeSafely(use, source)))
    .map((part, index) => (index > 0 && part.startsWith('-') ? ` ${part}` : part))
    .join('');
}

function writeSafely(
  { name, values, format, origin }: VariableUse,
  source: Partial<DataSource>,
): string {
  const isRaw = format === 'raw' && origin === 'owner';
  if (source.escape && !isRaw) return values.map((each) => source.escape!(each)).join(',');

  const unfit = origin === 'owner' ? undefined : values.find((each) => !PLAIN.test(each));
  return unfit === undefined ? formatValues(values, format ?? 'csv') : refuseValue(name, unfit);
}

/** A variable's own value for All stands as it is written, with any other variables in it filled in. */
function replacerFor(scope: Scope): ReplaceVariables {
  return (text, write) =>
    replace(text, scope, ({ variable, choices, isAll, origin }, format) => {
      const { name, allValue, multiple, all } = variable;
      if (isAll && allValue) {
        const others = new Map([...scope].filter(([other]) => other !== name));
        return replacerFor(others)(allValue, write);
      }

      const values = choices.map(({ label, value }) => (format === 'text' ? label : value));
      const written = write({ name, values, format, multiple: !!(multiple || all), origin });
      return origin === 'server' || origin === 'viewer' ? hideBuiltIns(written) : written;
    });
}

/** A name that is no variable's stays as it is written, as `$1` must. */
function replace(
  text: string,
  scope: Scope,
  write: (value: Value, format: string | undefined) => string,
): string {
  return text.replace(
    REFERENCE,
    (whole, bare, bracketed, bracketedFormat, braced, bracedFormat) => {
      const value = scope.get(bare ?? bracketed ?? braced);
      return value ? write(value, bracketedFormat ?? bracedFormat) : whole;
    },
  );
}
