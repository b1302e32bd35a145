import { is } from '@mullion/core';

/** The name that some text is most likely a misspelling of, as core's own errors suggest it. */
export function nearest(text: string, names: readonly string[]): string | undefined {
  const complaint = is.oneOf(...names).explain?.(text);
  return names.find((name) => complaint?.endsWith(` Did you mean '${name}'?`));
}
