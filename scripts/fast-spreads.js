// For `{ ...a, b }`, the V8 of Node 20 clones `a`, and then makes a new hidden class for `b` each time.
// That takes ten times as long as copying, and makes all code that reads the object slow as well.
// An object that starts with `...null` has the same properties, and is filled by copying.
import { parseSync, Visitor } from 'rolldown/utils';

/** It must come after minifying, which would undo it. */
export function withFastSpreads(code) {
  const starts = [];
  const visitor = new Visitor({
    ObjectExpression({ properties: [first, second] }) {
      if (second && first.type === 'SpreadElement') starts.push(first.start);
    },
  });
  visitor.visit(parseSync('bundle.js', code).program);

  const cuts = [0, ...starts.sort((a, b) => a - b)];
  return cuts.map((start, index) => code.slice(start, cuts[index + 1])).join('...null, ');
}

export function fastSpreads() {
  return {
    name: 'fast-spreads',
    generateBundle(_options, bundle) {
      for (const [name, chunk] of Object.entries(bundle)) {
        if (chunk.type === 'chunk' && name.endsWith('.js'))
          chunk.code = withFastSpreads(chunk.code);
      }
    },
  };
}
