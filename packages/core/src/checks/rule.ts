import { nearest } from './nearest.ts';

/** What an argument or a property accepts. `is` has the usual ones. */
export interface Rule<T = unknown> {
  /** Never set. It carries the type of what passes, for `withProperties` to infer. */
  readonly type?: T;
  /** Ends the sentence "It must be ...". */
  readonly expected: string;
  test(value: unknown): boolean;
  /** A closer account of a value that failed, such as the item at fault, to follow its name. */
  explain?(value: unknown): string | undefined;
}

/**
 * Throws a `TypeError` that gives the name, the value and what is allowed, unless the value passes.
 *
 * @example check('Meter.fraction', 2, is.number({ max: 1 }));
 */
export function check(name: string, value: unknown, rule: Rule): void {
  if (!rule.test(value)) throw new TypeError(name + complaint(value, rule));
}

export function complaint(value: unknown, rule: Rule): string {
  return rule.explain?.(value) ?? mismatch(value, rule.expected);
}

export function mismatch(value: unknown, expected: string, names: Iterable<string> = []): string {
  const hint = typeof value === 'string' ? suggestion(value, names) : '';
  return ` must be ${expected}, not ${show(value)}.${hint}`;
}

export function unknownOption(name: string, known: Iterable<string>): string {
  return ` has no option ${show(name)}.${suggestion(name, known)}`;
}

function suggestion(name: string, names: Iterable<string>): string {
  const match = nearest(name, names);
  return match === undefined ? '' : ` Did you mean '${match}'?`;
}

/** A value as an error message shows it: short, and with no control character. */
export function show(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);

  const short = value.length > 40 ? `${value.slice(0, 40)}...` : value;
  return `'${short.replace(/[\0-\x1f\x7f-\x9f]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}
