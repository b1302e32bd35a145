// A document keeps every scalar as text, for a schema to convert. A plugin's options have no such schema.

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const BOOLEAN = /^(?:[Tt]rue|TRUE|[Ff]alse|FALSE)$/;

/** For each map and list of a document, the keys whose values have no quotes. */
export const unquotedKeys: WeakMap<object, ReadonlySet<string | number>> = new WeakMap();

/** A part of a document as YAML would give it. Anything that is not from a document stays as it is. */
export function withTypes(data: unknown): unknown {
  const unquoted = unquotedKeys.get(data as object);
  if (!unquoted) return data;

  const convert = (value: unknown, key: string | number): unknown => {
    if (typeof value !== 'string' || !unquoted.has(key)) return withTypes(value);
    if (BOOLEAN.test(value)) return value.toLowerCase() === 'true';
    return NUMBER.test(value) ? Number(value) : value;
  };
  if (Array.isArray(data)) return data.map(convert);
  return Object.fromEntries(
    Object.entries(data as object).map(([key, value]) => [key, convert(value, key)]),
  );
}
