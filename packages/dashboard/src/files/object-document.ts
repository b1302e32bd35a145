import type { Document, Path } from './document.ts';
import type { Problem } from './file-error.ts';

/** All that checking needs of a document. */
export type Checkable = Pick<Document, 'data' | 'repeats' | 'tags' | 'problemAt' | 'isAnchored'>;

/** A dashboard that a program has given as an object. */
export function documentOf(data: unknown): Checkable {
  function problemAt(path: Path, _part: unknown, message: string): Problem {
    const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    return { line: 0, column: 0, path: steps.join(''), message };
  }
  return { data, repeats: [], tags: [], problemAt, isAnchored: () => false };
}
