import { type Reducer, reduce, titleOf, unitOfReducer } from '@mullion/data/transform/reducers.ts';
import { displayValue, type Table } from '@mullion/widgets';
import type { Presentation } from './panel-type.ts';
import type { Field, Row } from './sheet.ts';

/** A row for each reducer, of the rows that the filter leaves. `keys` are those of the columns that are shown. */
export function footerOf(
  keys: readonly string[],
  fields: ReadonlyMap<string, Field>,
  { footer }: Presentation,
): Table['footer'] {
  const [firstKey] = keys;
  if (firstKey === undefined) return undefined;
  if (footer?.countsRows) return (rows) => ({ [firstKey]: `Count ${rows.length}` });

  const wanted = keys.flatMap((key) => {
    const field = fields.get(key);
    const isChosen = footer?.keys
      ? footer.keys.some((each) => each === key || each === field?.column.name)
      : true;
    const isNumeric = field?.column.type === 'number' || !!field?.cells;
    const reducers =
      (field?.settings.footer as Reducer[] | undefined) ??
      (isChosen && isNumeric ? footer?.reducers : []);
    return (reducers ?? []).map((reducer) => ({ field: field!, reducer }));
  });
  const reducers = [...new Set(wanted.map(({ reducer }) => reducer))];
  if (reducers.length === 0) return undefined;

  return (rows) =>
    reducers.map((reducer) => {
      const figures = wanted
        .filter((each) => each.reducer === reducer)
        .map(({ field }) => [field.key, figureOf(field, reducer, rows as Row[])]);
      return { [firstKey]: titleOf(reducer), ...Object.fromEntries(figures) };
    });
}

/** A count or a percentage does not take its column's unit, and a whole number is never rounded. */
function figureOf({ key, settings }: Field, reducer: Reducer, rows: readonly Row[]): string {
  const own = unitOfReducer(reducer);
  const cells = rows.map((row) => row[key]);
  const numbers = cells.map((cell) =>
    typeof cell === 'number' ? cell : reducer === 'count' && cell != null ? 0 : null,
  );
  const value = reduce(numbers, reducer);

  const { unit, decimals } = own
    ? { unit: own === 'number' ? undefined : own, decimals: undefined }
    : settings;
  const isPlain = (unit ?? decimals) == null && Number.isSafeInteger(value);
  return isPlain ? String(value) : displayValue(value, { unit, decimals }).text;
}
