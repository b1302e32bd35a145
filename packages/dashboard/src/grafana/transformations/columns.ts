// The transformations that keep, order, rename and convert columns.

import type { Column, Transform } from '@mullion/data/dataset/dataset.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import { chain } from '@mullion/data/transform/chain.ts';
import { type ColumnTest, numberIn, type Shown } from '@mullion/data/transform/columns.ts';
import { convert } from '@mullion/data/transform/convert.ts';
import { labelIn } from '@mullion/data/transform/labels.ts';
import { arrange, drop, pick } from '@mullion/data/transform/pick.ts';
import { rename } from '@mullion/data/transform/rename.ts';
import type { Datum } from '@mullion/widgets';
import { byNames, byPatternOrNames } from '../fields/matchers.ts';
import {
  entry,
  isOn,
  type Json,
  number,
  record,
  records,
  text,
  texts,
  Unsupported,
} from '../json.ts';
import { keepNames, separately } from './naming.ts';

const LAST = Number.MAX_SAFE_INTEGER;

/** Nothing, where the options name no column. */
function testOf(given: unknown, isByVariable: boolean): ColumnTest | undefined {
  const { names, pattern, variable } = record(given);
  if (isByVariable && text(variable))
    return byNames(
      text(variable)
        .replace(/^\{(.*)\}$/s, '$1')
        .split(','),
    );
  return texts(names).length > 0 || text(pattern)
    ? byPatternOrNames({ names, pattern })
    : undefined;
}

export function filterFieldsByName({ include, exclude, byVariable }: Json): Transform {
  const [kept, dropped] = [include, exclude].map((each) => testOf(each, isOn(byVariable)));
  if (!kept && !dropped) return (datasets) => datasets;
  return chain([keepNames, ...(dropped ? [drop(dropped)] : []), ...(kept ? [pick(kept)] : [])]);
}

function byRules(rules: readonly Json[]): (a: Shown, b: Shown) => number {
  const { compare } = new Intl.Collator('en', { sensitivity: 'base', numeric: true });
  const keyOf = ({ column, name }: Shown, rule: Json): string =>
    rule.type === 'name' ? name : (labelIn(column.labels, text(rule.name)) ?? '');

  return (a, b) =>
    rules.reduce(
      (order, rule) =>
        order || compare(keyOf(a, rule), keyOf(b, rule)) * (isOn(rule.desc) ? -1 : 1),
      Number(b.column.type === 'time') - Number(a.column.type === 'time'),
    );
}

export function order({ indexByName, orderByMode, orderBy }: Json): Transform {
  if (orderByMode === 'auto') return arrange(byRules(records(orderBy)));

  const placeOf = ({ name }: Shown): number => number(entry(record(indexByName), name)) ?? LAST;
  return arrange((a, b) => placeOf(a) - placeOf(b));
}

export function renameByName(options: Json): Transform {
  const nameFor = (name: string): string => text(entry(record(options.renameByName), name));
  return separately(rename((_, name) => nameFor(name) !== '', nameFor));
}

export function renameByRegex({ regex = '(.*)', renamePattern = '$1' }: Json): Transform {
  const pattern = patternOf(text(regex));
  return separately(
    rename(
      (_, name) => pattern.test(name),
      (name) => pattern.replace(name, text(renamePattern)),
    ),
  );
}

export function organize(options: Json): Transform {
  const [include, exclude] = [options.includeByName, options.excludeByName].map((flags) => ({
    names: Object.entries(record(flags)).flatMap(([name, flag]) => (isOn(flag) ? name : [])),
  }));
  return chain([
    filterFieldsByName({ include, exclude }),
    keepNames,
    order(options),
    renameByName(options),
  ]);
}

function conversionOf({
  destinationType,
  dateFormat,
}: Json): [Column['type'], (cell: number | string) => Datum] {
  const asNumber = (cell: number | string) => numberIn(String(cell).replaceAll(',', ''));
  if (destinationType === 'number') return ['number', (cell) => number(asNumber(cell)) ?? null];
  if (destinationType === 'string' && !dateFormat) return ['text', String];

  if (destinationType === 'time' && ['', 'x', 'X'].includes(text(dateFormat))) {
    const size = dateFormat === 'X' ? 1000 : 1;
    return ['time', (cell) => (asNumber(cell) ?? Date.parse(String(cell)) / size) * size || null];
  }
  if (dateFormat) throw new Unsupported('converting by the date format', dateFormat);
  throw new Unsupported('converting a field to', destinationType);
}

export function convertFieldType({ conversions }: Json): Transform {
  return chain(
    records(conversions)
      .filter(({ targetField, destinationType }) => targetField && destinationType)
      .map((each) => convert(byNames([text(each.targetField)]), ...conversionOf(each))),
  );
}
