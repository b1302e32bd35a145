import type { Column, Transform } from '@mullion/data/dataset/dataset.ts';
import {
  type Calculation,
  calculate,
  type Figures,
  figuresOf,
  moving,
  type Operator,
  operation,
} from '@mullion/data/transform/calculate.ts';
import {
  type ColumnTest,
  indexes,
  shownColumns,
  withColumns,
} from '@mullion/data/transform/columns.ts';
import { reduce } from '@mullion/data/transform/reducers.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import { byNames } from '../fields/matchers.ts';
import { isOff, isOn, type Json, number, record, supported, text, texts } from '../json.ts';
import { reducerOf } from '../reducers.ts';
import { asColumns } from './series.ts';

interface Formula {
  /** For a result that has no alias. */
  readonly name: string;
  readonly calculation: Calculation;
}

const OPERATORS: Readonly<Record<string, Operator>> = { '+': '+', '-': '-', '*': '*', '/': '/' };

const FUNCTIONS: Readonly<Record<string, (value: number, total: number) => number>> = {
  abs: Math.abs,
  exp: Math.exp,
  ln: Math.log,
  round: Math.round,
  floor: Math.floor,
  ceil: Math.ceil,
  percent: (value, total) => value / (total || 1),
};

const MOMENTS: Readonly<Record<string, (of: { mean: number; variance: number }) => number>> = {
  mean: ({ mean }) => mean,
  variance: ({ variance }) => variance,
  stdDev: ({ variance }) => Math.sqrt(variance),
};

const RUNNING: Readonly<Record<string, (total: number, count: number) => number>> = {
  sum: (total) => total,
  mean: (total, count) => total / count,
};

/** With no names, the columns of numbers. */
function among(names: readonly string[]): ColumnTest {
  return names.some(Boolean) ? byNames(names) : ({ type }) => type === 'number';
}

function ofColumn(name: unknown, change: (values: Figures) => Figures): Calculation {
  const test = among(texts(name));
  return (columns) => {
    const found = columns.find((each) => test(each.column, each.name));
    return found && change(figuresOf(found.column));
  };
}

/** A side of an operation is a name or a number, bare in older files. */
function sideOf(given: unknown): string {
  return text(given) || text(record(given, 'matcher').options ?? record(given).fixed);
}

function operandOf(given: unknown): Calculation {
  const side = sideOf(given);
  const [isFixed, constant] = [record(given).fixed !== undefined, number(side)];

  return (columns, length) => {
    const found = isFixed ? undefined : columns.find(({ name }) => name === side);
    if (found) return figuresOf(found.column).map((value) => value ?? Number.NaN);
    return constant === undefined ? undefined : Array(length).fill(constant);
  };
}

function called(name: string, argument: unknown): string {
  return text(argument) ? `${name}(${text(argument)})` : name;
}

const FORMULAS: Readonly<Record<string, (options: Json) => Formula>> = {
  reduceRow(options) {
    const { reducer = 'sum', include } = record(options.reduce);
    const { summary, title } = reducerOf(reducer);
    const test = among(texts(include));

    const calculation: Calculation = (columns, length) => {
      const all = columns.filter(({ column, name }) => test(column, name));
      const figures = all.map(({ column }) => figuresOf(column));
      const across = (row: number) => figures.map((each) => each[row] ?? null);
      return indexes(length).map((row) => reduce(across(row), summary));
    };
    return { name: title, calculation };
  },

  binary(options) {
    const { left, right, operator = '+' } = record(options.binary);
    const sign = supported(OPERATORS, operator, 'the operator');
    return {
      name: `${sideOf(left)} ${sign} ${sideOf(right)}`,
      calculation: operation(operandOf(left), sign, operandOf(right)),
    };
  },

  unary(options) {
    const { operator = 'abs', fieldName } = record(options.unary);
    const apply = supported(FUNCTIONS, operator, 'the operator');
    const calculation = ofColumn(fieldName, (values) => {
      const total = reduce(values.filter(Number.isFinite), 'sum')!;
      return values.map((value) => (value === null ? null : apply(value, total)));
    });
    return { name: called(text(operator), fieldName), calculation };
  },

  cumulativeFunctions(options) {
    const { reducer = 'sum', field } = record(options.cumulative);
    const result = supported(RUNNING, reducer, 'the cumulative calculation');
    const calculation = ofColumn(field, (values) => {
      let total = 0;
      return values.map((value, row) => {
        total += value ?? 0;
        return result(total, row + 1);
      });
    });
    return { name: called(`cumulative ${text(reducer)}`, field), calculation };
  },

  windowFunctions(options) {
    const {
      reducer = 'mean',
      field,
      windowAlignment = 'trailing',
      ...size
    } = record(options.window);
    const moment = supported(MOMENTS, reducer, 'the moving calculation');
    const calculation = ofColumn(field, (values) => {
      const scale = size.windowSizeMode === 'fixed' ? 1 : values.length;
      const rows = Math.max(1, Math.ceil((number(size.windowSize) ?? 0.1) * scale));
      const before = windowAlignment === 'centered' ? Math.floor(rows / 2) : rows - 1;
      return moving(values, before, rows - 1 - before).map(moment);
    });
    return { name: called(`${text(windowAlignment)} moving ${text(reducer)}`, field), calculation };
  },

  index(options) {
    const isShare = isOn(record(options.index).asPercentile);
    return {
      name: 'Row',
      calculation: (_, length) => indexes(length).map((row) => (isShare ? row / length : row)),
    };
  },
};

/** One operation on every column of numbers, whose result keeps that column's labels and title. */
function onEveryNumber({ operator = '+', right }: Json, isReplacing: boolean): Transform {
  const sign = supported(OPERATORS, operator, 'the operator');

  return (datasets) =>
    shownColumns(datasets).map((all, at) => {
      const columns = all.flatMap(({ column }): Column[] => {
        const kept = isReplacing && column.type !== 'time' ? [] : [column];
        if (column.type !== 'number') return kept;

        const calculation = operation(() => figuresOf(column), sign, operandOf(right));
        const values = calculation(all, column.values.length);
        const name = `${column.name} ${sign} ${sideOf(right)}`;
        return values ? [...kept, { ...column, name, values, printed: undefined }] : kept;
      });
      return withColumns(datasets[at]!, columns);
    });
}

export function calculateField(options: Json): Transform {
  const { mode = 'reduceRow', alias } = options;
  const binary = mode === 'binary' ? record(options.binary) : {};
  const isSeries = !isOff(options.timeSeries);
  const isReplacing = isOn(options.replaceFields);
  const isByConstant = number(text(binary.right) || record(binary.right).fixed) !== undefined;

  const formula = supported(FORMULAS, mode, 'the calculation')(options);
  const isShare = mode === 'index' && isOn(record(options.index).asPercentile);
  const keepsTime = isSeries && mode !== 'index';

  const step =
    record(binary, 'left', 'matcher').id === 'byType'
      ? onEveryNumber(binary, isReplacing)
      : calculate(text(alias) || formula.name, formula.calculation, {
          settings: {
            ...(text(alias) && { name: text(alias) }),
            ...(isShare && { unit: unitOf('percentunit', 'utc') }),
          },
          keeps: isReplacing
            ? (_, at, all) => keepsTime && at === all.findIndex(({ type }) => type === 'time')
            : undefined,
        });
  return (datasets) => step(isSeries && !isByConstant ? asColumns(datasets) : datasets);
}
