import { plainText, type Span, type View } from '@mullion/core';
import { recall } from '../../recall.ts';
import type { Pane } from '../sheet.ts';
import { TimeLimit } from '../syntax/time-limit.ts';
import { type FileHeader, readFileHeader } from './file-header.ts';
import { HunkText } from './hunk-text.ts';
import { ADDED, CONTEXT, FILE, HUNK, type Hunk, type Patch, type Section } from './patch.ts';
import { tintsOf } from './tints.ts';
import { markBetween } from './words.ts';

/** Which of its two numbers a line is shown with. */
export type Side = 'old' | 'new' | 'both';

const MAX_HUNKS_KEPT = 200;
/** Git writes far fewer lines than this above a file's first hunk. */
const MAX_HEADER_LINES = 100;

/** What each line of a patch looks like. */
export class PatchPanes {
  readonly patch: Patch;
  readonly #hidesNumbers: () => boolean;
  readonly #headers = new Map<Section, FileHeader>();
  readonly #hunks = new Map<Hunk, HunkText>();
  readonly #limit = new TimeLimit();

  constructor(patch: Patch, hidesNumbers: () => boolean) {
    this.patch = patch;
    this.#hidesNumbers = hidesNumbers;
  }

  header(section: Section): FileHeader {
    if (!this.#headers.has(section)) {
      const { line, headerEnd } = section;
      const length = Math.min(MAX_HEADER_LINES, headerEnd - line);
      const lines = Array.from({ length }, (_, index) => this.patch.lines.text(line + index));
      this.#headers.set(section, readFileHeader(lines));
    }
    return this.#headers.get(section)!;
  }

  /** A line's text as it is shown, without its signs. */
  text(line: number): string {
    const { kinds, lines } = this.patch;
    if (kinds[line] === FILE) return plainText(this.#title(line));
    return lines.text(line).slice(kinds[line]! >= CONTEXT ? this.patch.hunkAt(line).columns : 0);
  }

  pane(line: number, side: Side): Pane {
    const kind = this.patch.kinds[line]!;
    if (kind >= CONTEXT) return this.#code(line, side);

    const text = this.text(line);
    const spans = kind === FILE ? this.#title(line) : kind === HUNK ? range(text) : prose(text);
    const bg = (view: View) =>
      kind === FILE && view.display.colors >= 256 ? 'selection' : undefined;
    return {
      gutter: [],
      text,
      about: text === '' ? undefined : { role: kind === FILE ? 'heading' : 'text' },
      paint: (view) => ({ spans, bg: bg(view) }),
    };
  }

  #title(line: number): Span[] {
    const section = this.patch.sectionAt(line);
    const { path, oldPath, status, binary, modes } = this.header(section);
    const facts = [status !== 'modified' && status, binary && 'binary', modes && `mode ${modes}`];
    const said = facts.filter(Boolean).join(', ');

    return [
      { text: oldPath ? `${oldPath} → ${path}` : path, bold: true },
      { text: said && `  ${said}`, fg: 'warning' },
      { text: section.added > 0 ? `  +${section.added}` : '', fg: 'success' },
      { text: section.removed > 0 ? `  -${section.removed}` : '', fg: 'danger' },
    ];
  }

  #code(line: number, side: Side): Pane {
    const { kinds, lines, oldNumbers, newNumbers, highestNumber } = this.patch;
    const hunk = this.patch.hunkAt(line);
    const text = this.text(line);
    const isAdded = kinds[line] === ADDED;
    const role = kinds[line] === CONTEXT ? undefined : isAdded ? 'success' : 'danger';

    const [old, now] = [oldNumbers[line]!, newNumbers[line]!];
    const numbers = this.#hidesNumbers() ? [] : { old: [old], new: [now], both: [old, now] }[side];
    const digits = String(highestNumber).length;
    const signs = lines.text(line).slice(0, hunk.columns).padEnd(hunk.columns);
    const gutter: Span[] = [
      ...numbers.map(
        (each): Span => ({ text: `${`${each || ''}`.padStart(digits)} `, fg: 'muted' }),
      ),
      { text: `${signs} `, fg: role },
    ];

    const about = {
      role: role ? (isAdded ? 'insertion' : 'deletion') : 'text',
      ...((now || old) > 0 && { label: `line ${now || old}` }),
    };
    return {
      gutter,
      text,
      note: this.#note(line, hunk),
      // Side by side, a line of context is there twice.
      about: !role && side === 'old' ? undefined : about,
      paint: (view) => this.#paint(line, hunk, role, view),
    };
  }

  /** What cannot be seen in a line, and may be all that has changed. */
  #note(line: number, hunk: Hunk): string | undefined {
    const { lines, partners, kinds } = this.patch;
    if (this.patch.lacksBreak(line)) return ' (no final newline)';

    const other = partners[line] || hunk.line + 1;
    const differs =
      lines.hasReturn(line) && !lines.hasReturn(other) && !this.patch.lacksBreak(other);
    return differs && kinds[line] !== CONTEXT ? ' (CRLF)' : undefined;
  }

  #paint(line: number, hunk: Hunk, role: 'success' | 'danger' | undefined, view: View) {
    const hunkText = this.#hunkText(hunk);
    const tints = tintsOf(role ?? 'success', view);
    // Without tints, the colour of the text says what has changed, so syntax has none.
    const spans = tints ? hunkText.colored(line) : [{ text: this.text(line), fg: role }];
    if (!role) return { spans };

    const marked = markBetween(spans, hunkText.edges(line), tints?.word ?? { inverse: true });
    return { spans: marked, bg: tints?.line };
  }

  #hunkText(hunk: Hunk): HunkText {
    return recall(this.#hunks, MAX_HUNKS_KEPT, hunk, () => {
      const path = hunk.section ? this.header(hunk.section).path : '';
      return new HunkText(this.patch, hunk, path, this.#limit);
    });
  }
}

/** A hunk's header: its ranges, and then the function that it is in. */
function range(text: string): Span[] {
  const end = text.indexOf('@ ', text.indexOf(' @')) + 1 || text.length;
  return [
    { text: text.slice(0, end), fg: 'info' },
    { text: text.slice(end), fg: 'muted' },
  ];
}

function prose(text: string): Span[] {
  if (/^(?:commit|From) [\da-f]{7}/.test(text)) return [{ text, fg: 'warning' }];

  const [name = ''] =
    /^(?:Author|Commit|Merge|From|Subject|(?:Author|Commit)?Date):/.exec(text) ?? [];
  return [{ text: name, fg: 'muted' }, { text: text.slice(name.length) }];
}
