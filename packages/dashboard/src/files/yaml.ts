import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';

let loaded: typeof Yaml | undefined;

/** Its many modules are slow to load, and neither Grafana's JSON nor a program's own panels need them. */
export function yaml(): typeof Yaml {
  try {
    // For bundlers, which follow only this form. In an ES module it throws.
    loaded ??= require('yaml');
  } catch {
    loaded = createRequire(import.meta.url)('yaml');
  }
  return loaded!;
}
