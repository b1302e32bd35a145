// An `import` would load these for every app, and `import()` cannot be waited for in a frame.
// A bundler follows a bare `require`, and still runs the module only when it is called. Node has no
// `require` in an ES module, so there it throws, and one is made.
import { createRequire } from 'node:module';
import type * as Entities from 'entities/decode';
import type * as Marked from 'marked';

const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z]\w{1,31});/gi;

let entities: typeof Entities | undefined;

export function loadMarked(): typeof Marked {
  try {
    return require('marked');
  } catch {
    return createRequire(import.meta.url)('marked');
  }
}

function loadEntities(): typeof Entities {
  try {
    return require('entities/decode');
  } catch {
    return createRequire(import.meta.url)('entities/decode');
  }
}

export function decodeEntities(text: string): string {
  return text.replace(ENTITY, (entity) => {
    entities ??= loadEntities();
    return entities.decodeHTMLStrict(entity);
  });
}
