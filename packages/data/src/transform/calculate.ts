import { type Column, lengthOf, type Settings, type Transform } from '../dataset/dataset.ts';
import { cellsOf, indexes, numberIn, type Shown, shownColumns, withColumns } from './columns.ts';

export type Figures = readonly (number | null)[];

/** The cells of a new column, or `undefined` for a dataset that lacks what they are made of. */
export type Calculation = (columns: readonly Shown[], length: number) => Figures | undefined;

export type Operator = '+' | '-' | '*' | '/';

const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

export function figuresOf(column: Column): Figures {
  return cellsOf(column).map(numberIn);
}

/** A column by its name, or a number that is the same in every row. */
export function operand(given: string | number): Calculation {
  return (columns, length) => {
    if (typeof given === 'number') return Array(length).fill(given);

    const found =
      columns.find(({ name }) => name === given) ??
      columns.find(({ column }) => column.name === given);
    return found && figuresOf(found.column);
  };
}

/** A row that lacks either side has no result. */
export function operation(left: Calculation, operator: Operator, right: Calculation): Calculation {
  const operate = OPERATIONS[operator];

  return (columns, length) => {
    const a = left(columns, length);
    const b = right(columns, length);
    if (!a || !b) return undefined;
    return indexes(length).map((row) =>
      a[row] == null || b[row] == null ? null : operate(a[row], b[row]),
    );
  };
}

interface CalculateOptions {
  settings?: Settings | undefined;
  /** Which of the columns that were there stay. A dataset with no result then goes. */
  keeps?: ((column: Column, index: number, all: readonly Column[]) => boolean) | undefined;
}

/** Adds a column to each dataset. */
export function calculate(
  name: string,
  calculation: Calculation,
  { settings, keeps }: CalculateOptions = {},
): Transform {
  return (datasets) =>
    shownColumns(datasets).flatMap((all, at) => {
      const dataset = datasets[at]!;
      const values = calculation(all, lengthOf(dataset));
      if (!values) return keeps ? [] : [dataset];

      const kept = keeps ? dataset.columns.filter(keeps) : dataset.columns;
      return [
        withColumns(dataset, [...kept, { name, type: 'number', labels: {}, settings, values }]),
      ];
    });
}

/** The mean and the variance of the finite values from `before` rows back to `after` rows on. */
export function moving(
  values: Figures,
  before: number,
  after: number,
): { mean: number; variance: number }[] {
  // Sums of squares lose less about a value that is near the others.
  const origin = values.find(Number.isFinite) ?? 0;
  const sofar = [{ count: 0, sum: 0, squares: 0 }];
  for (const value of values) {
    const last = sofar.at(-1)!;
    const off = value! - origin;
    sofar.push(
      Number.isFinite(value)
        ? { count: last.count + 1, sum: last.sum + off, squares: last.squares + off * off }
        : last,
    );
  }

  return values.map((_, row) => {
    const start = sofar[Math.max(0, row - before)]!;
    const end = sofar[Math.min(values.length, row + after + 1)]!;
    const count = end.count - start.count;
    const off = (end.sum - start.sum) / count;
    const variance = count === 1 ? 0 : (end.squares - start.squares) / count - off * off;
    return { mean: origin + off, variance: Math.max(0, variance) };
  });
}
