import type { Unit } from '@mullion/widgets';
import { type Decimal, readNumber } from './number.ts';
import { quote } from './quote.ts';
import { structured, textOf } from './selection.ts';

/** Numbers by name. A lone number has the name `''`. */
export type Figures = Map<string, number>;

/** The numbers in a sample: itself, or the members of an object or an array. */
export function readFigures(sample: unknown, decimal: Decimal, unit?: Unit): Figures {
  const data = structured(sample);
  if (typeof data !== 'object' || data === null)
    return new Map([['', readOne(data, decimal, unit)]]);

  const figures: Figures = new Map();
  let firstError: unknown;

  for (const [name, member] of Object.entries(data)) {
    try {
      figures.set(name, readOne(member, decimal, unit));
    } catch (error) {
      // A name or a date beside the numbers is passed over, but not a number that cannot be read.
      if (typeof member === 'string' && /^[-+]?\d+[, ]\d{3}\s*%?$/.test(member.trim())) throw error;
      firstError ??= error;
    }
  }

  if (figures.size === 0 && firstError) throw firstError;
  return figures;
}

function readOne(value: unknown, decimal: Decimal, unit?: Unit): number {
  if (typeof value === 'string') return readNumber(value, decimal, unit);
  if (value === null) return Number.NaN;
  if (['number', 'bigint', 'boolean'].includes(typeof value)) return Number(value);

  const hint = typeof value === 'object' ? " Set 'field' to pick one out." : '';
  throw new Error(`${quote(textOf(value))} is not a number.${hint}`);
}
