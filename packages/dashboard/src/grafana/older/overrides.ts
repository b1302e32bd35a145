import { type Json, text } from '../json.ts';

export function override(id: string, options: unknown, properties: Json): Json {
  return {
    matcher: { id, options },
    properties: Object.entries(properties).flatMap(([key, value]) =>
      value == null ? [] : { id: key, value },
    ),
  };
}

/** For a name, or a pattern between slashes. */
export function overrideOf(name: unknown, properties: Json): Json {
  return override(/^\/.*\/[a-z]*$/.test(text(name)) ? 'byRegexp' : 'byName', name, properties);
}

export function fixedColor(color: unknown): Json {
  return { color: { mode: 'fixed', fixedColor: color } };
}
