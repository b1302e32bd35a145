import type { Options } from './options.ts';
import { complaint, mismatch, type Rule, unknownOption } from './rule.ts';

export interface NumberRange {
  min?: number;
  max?: number;
}

/** The type of what passes a rule. */
export type RuleValue<R> = R extends Rule<infer T> ? T : never;

export type ObjectShape<Fields, Required extends keyof Fields> = Options<{
  [K in keyof Fields]: RuleValue<Fields[K]>;
}> & { [K in Required]: RuleValue<Fields[K]> };

export const string: Rule<string> = {
  expected: 'a string',
  test: (value) => typeof value === 'string',
};

export const boolean: Rule<boolean> = {
  expected: 'true or false',
  test: (value) => typeof value === 'boolean',
};

export const callback: Rule<(...args: never[]) => unknown> = {
  expected: 'a function',
  test: (value) => typeof value === 'function',
};

export const object: Rule<object> = {
  expected: 'an object',
  test: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
};

export const anything: Rule = { expected: 'anything', test: () => true };

/** Any number, NaN and the infinities included: a measurement, which may be missing. */
export const figure: Rule<number> = {
  expected: 'a number',
  test: (value) => typeof value === 'number',
};

/** A finite number. Give `max: Infinity` to allow that too. */
export function number(range: NumberRange = {}): Rule<number> {
  return ranged('a number', range, () => true);
}

export function integer(range: NumberRange = {}): Rule<number> {
  return ranged('a whole number', range, (value) => Math.floor(value) === value);
}

function ranged(
  noun: string,
  { min, max }: NumberRange,
  test: (value: number) => boolean,
): Rule<number> {
  const low = min ?? -Number.MAX_VALUE;
  const high = max ?? Number.MAX_VALUE;
  const from = Number.isFinite(min) ? ` from ${min}` : '';
  const to = Number.isFinite(max) ? ` up to ${max}` : '';

  return {
    expected: noun + from + to,
    test: (value) => typeof value === 'number' && value >= low && value <= high && test(value),
  };
}

export function oneOf<const Name extends string>(...names: readonly Name[]): Rule<Name> {
  const expected = alternatives(names.map((name) => `'${name}'`));
  return {
    expected,
    test: (value) => names.includes(value as Name),
    explain: (value) => mismatch(value, expected, names),
  };
}

export function either<Rules extends readonly Rule[]>(
  ...rules: Rules
): Rule<RuleValue<Rules[number]>> {
  return {
    expected: alternatives(rules.map((rule) => rule.expected)),
    test: (value) => rules.some((rule) => rule.test(value)),
    // A fault inside an array or an object says more than the list of alternatives does.
    explain: (value) =>
      rules.map((rule) => rule.explain?.(value)).find((text) => text && !text.startsWith(' must')),
  };
}

function alternatives(items: readonly string[]): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}

export function instance<T>(type: abstract new (...args: never[]) => T): Rule<T> {
  return { expected: `a ${type.name}`, test: (value) => value instanceof type };
}

/** An array. Without a rule for its items, the check takes constant time. */
export function array<Item = unknown>(item?: Rule<Item>): Rule<readonly Item[]> {
  return {
    expected: 'an array',
    test: (value) => Array.isArray(value) && (!item || value.every((each) => item.test(each))),
    explain(value) {
      if (!item || !Array.isArray(value)) return undefined;

      const index = value.findIndex((each) => !item.test(each));
      return index < 0 ? undefined : `[${index}]${complaint(value[index], item)}`;
    },
  };
}

/** An object with no keys but these. Each may be left out, or null, unless it is `required`. */
export function shape<
  Fields extends Readonly<Record<string, Rule>>,
  const Required extends string = never,
>(
  fields: Fields,
  { required = [] }: { required?: readonly Required[] } = {},
): Rule<ObjectShape<Fields, Required & keyof Fields>> {
  function explain(value: unknown): string | undefined {
    if (!object.test(value)) return mismatch(value, object.expected);

    const given = value as Record<string, unknown>;
    for (const name of Object.keys(given)) {
      if (!Object.hasOwn(fields, name)) return unknownOption(name, Object.keys(fields));

      const rule = fields[name]!;
      if (given[name] != null && !rule.test(given[name])) {
        return `.${name}${complaint(given[name], rule)}`;
      }
    }
    if (required.length === 0) return undefined;

    const missing = required.find((name) => given[name] == null);
    return missing && `.${missing}${mismatch(given[missing], fields[missing]!.expected)}`;
  }

  return { expected: 'an object', test: (value) => explain(value) === undefined, explain };
}
