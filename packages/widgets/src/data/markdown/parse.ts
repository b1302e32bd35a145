import { createRequire } from 'node:module';
import type * as Marked from 'marked';

let marked: typeof Marked | undefined;

/**
 * An `import` would load marked for every app, and `import()` cannot be waited for in a frame.
 * A bundler follows the bare `require`, and still runs the module only now. Node has no `require`
 * in an ES module, so there it throws, and one is made.
 */
function loadMarked(): typeof Marked {
  try {
    return require('marked');
  } catch {
    return createRequire(import.meta.url)('marked');
  }
}

export function parse(source: string): Marked.Token[] {
  marked ??= loadMarked();

  // Options of its own keep it apart from any that the app has given to marked.
  return new marked.Lexer(marked.getDefaults()).lex(source);
}
