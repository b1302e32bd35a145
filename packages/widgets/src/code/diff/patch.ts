import { lastFrom } from '../../last-from.ts';
import { Lines } from '../lines.ts';

// What a line of a patch is.
/** Anything outside the files: a commit's header and message, or a signature. */
const PROSE = 0;
/** Said in another way: the rest of a file's header, binary data, and "\ No newline". */
export const HIDDEN = 1;
export const FILE = 2;
export const HUNK = 3;
export const CONTEXT = 4;
export const REMOVED = 5;
export const ADDED = 6;

/** The lines of a patch that are about one file. */
export interface Section {
  readonly line: number;
  readonly headerEnd: number;
  added: number;
  removed: number;
}

export interface Hunk {
  /** The line with the `@@`. */
  readonly line: number;
  readonly end: number;
  /** The columns of signs, which in a merge's combined diff is one for each parent. */
  readonly columns: number;
  /** Whether one side has no lines, as in a file that is added or deleted. */
  readonly isOneSided: boolean;
  readonly section: Section | undefined;
}

const [SPACE, PLUS, MINUS, BACKSLASH, AT, D, LF, CR] = [32, 43, 45, 92, 64, 100, 10, 13];

const COLOR_CODE = /\x1b\[[\d;]*m/g;
const HUNK_HEADER =
  /@@(@{0,64}) -(\d{1,9})(?:,(\d{1,9}))?(?: -[\d,]+){0,64} \+(\d{1,9})(?:,(\d{1,9}))? @@/y;
const GIT_HEADER = /diff --(?:git|cc|combined) /y;
const PLAIN_HEADER = /--- [^\n]*\n\+\+\+ [^\n]*\n@@ /y;
const HEADER_FIELD =
  /index |--- |\+\+\+ |(?:old |new |new file |deleted file )?mode |(?:dis)?similarity index |(?:rename|copy) (?:from|to) |Binary files |GIT binary patch/y;
const BINARY_DATA = /(?:(?:literal|delta) \d+|[A-Za-z][!-~]{5,65}|)\r?(?:\n|$)/y;

/**
 * A unified diff, read in one pass that notes a few numbers for each line and copies no text.
 * Hunks are read by their counts, so a line of code that looks like a header is not taken for one.
 */
export class Patch {
  readonly lines: Lines;
  readonly kinds: Uint8Array;
  /** The number of each line in the old file, or in a merge's first parent. It is 0 if it has none. */
  readonly oldNumbers: Int32Array;
  readonly newNumbers: Int32Array;
  /** The added line that stands beside a removed one, and the other way round; or 0. */
  readonly partners: Int32Array;
  readonly sections: Section[] = [];
  readonly hunks: Hunk[] = [];
  highestNumber = 0;

  constructor(text: string) {
    // In a patch without colours, an escape is a part of the code, and a sign comes before it.
    const isColored = text.includes('\x1b') && /(?:^|\n)\x1b\[/.test(text);
    this.lines = new Lines(isColored ? text.replace(COLOR_CODE, '') : text);

    const { length, source, starts } = this.lines;
    this.kinds = new Uint8Array(length);
    this.oldNumbers = new Int32Array(length);
    this.newNumbers = new Int32Array(length);
    this.partners = new Int32Array(length);

    for (let line = 0; line < length; ) {
      const first = source.charCodeAt(starts[line]!);
      const range = first === AT ? this.#match(HUNK_HEADER, line) : null;

      if (range) line = this.#readHunk(line, range);
      else if (first === D && this.#is(GIT_HEADER, line)) line = this.#readGitHeader(line);
      else if (first === MINUS && this.#is(PLAIN_HEADER, line))
        line = this.#addFile(line, line + 2);
      else line++;
    }
  }

  /** The hunk that a line is in. */
  hunkAt(line: number): Hunk {
    return this.hunks[lastFrom(this.hunks.length, (index) => this.hunks[index]!.line <= line)]!;
  }

  sectionAt(line: number): Section {
    const { sections } = this;
    return sections[lastFrom(sections.length, (index) => sections[index]!.line <= line)]!;
  }

  /** Whether a line of a hunk is the last of a file that does not end with a line break. */
  lacksBreak(line: number): boolean {
    return this.kinds[line + 1] === HIDDEN;
  }

  #is(pattern: RegExp, line: number): boolean {
    pattern.lastIndex = this.lines.starts[line]!;
    return line < this.lines.length && pattern.test(this.lines.source);
  }

  #match(pattern: RegExp, line: number): RegExpExecArray | null {
    pattern.lastIndex = this.lines.starts[line]!;
    return pattern.exec(this.lines.source);
  }

  #readGitHeader(first: number): number {
    let line = first + 1;
    while (this.#is(HEADER_FIELD, line)) line++;
    this.#addFile(first, line);

    if (this.#is(/GIT binary/y, line - 1)) {
      while (this.#is(BINARY_DATA, line)) this.kinds[line++] = HIDDEN;
    }
    return line;
  }

  #addFile(line: number, headerEnd: number): number {
    this.kinds.fill(HIDDEN, line, headerEnd)[line] = FILE;
    this.sections.push({ line, headerEnd, added: 0, removed: 0 });
    return headerEnd;
  }

  /** Returns the line after the hunk. One that is cut short ends at the first line with no sign. */
  #readHunk(header: number, range: RegExpExecArray): number {
    const { kinds, oldNumbers, newNumbers, partners } = this;
    const { length, source, starts } = this.lines;
    const columns = range[1]!.length + 1;
    let oldNumber = Number(range[2]);
    let newNumber = Number(range[4]);
    const oldEnd = oldNumber + Number(range[3] ?? 1);
    const newEnd = newNumber + Number(range[5] ?? 1);
    const isOneSided = oldEnd === 0 || newEnd === 0;

    let [added, removed] = [0, 0];
    /** The removed line that the next added one will stand beside. */
    let waiting = 0;
    let line = header + 1;

    for (; line < length; line++) {
      const first = source.charCodeAt(starts[line]!);
      if (first === BACKSLASH) {
        kinds[line] = HIDDEN;
        continue;
      }

      const kind = columns > 1 ? combinedKind(this.lines.text(line), columns) : kindOf(first);
      const isOld = kind === REMOVED ? first === MINUS : first !== PLUS;
      const isNew = kind !== REMOVED;
      if (kind === PROSE || (isOld && oldNumber >= oldEnd) || (isNew && newNumber >= newEnd)) break;

      kinds[line] = kind;
      if (isOld) oldNumbers[line] = oldNumber++;
      if (isNew) newNumbers[line] = newNumber++;

      if (kind === REMOVED) {
        removed++;
        if (kinds[line - 1] !== REMOVED) waiting = line;
      } else if (kind === ADDED) {
        added++;
        if (columns === 1 && waiting > 0 && kinds[waiting] === REMOVED) {
          partners[line] = waiting;
          partners[waiting++] = line;
        }
      } else {
        waiting = 0;
      }
    }

    const section = this.sections.at(-1);
    if (section) section.added += added;
    if (section) section.removed += removed;
    kinds[header] = HUNK;
    this.hunks.push({ line: header, end: line, columns, isOneSided, section });
    this.highestNumber = Math.max(this.highestNumber, oldNumber - 1, newNumber - 1);
    return line;
  }
}

/** Mail and editors drop the space of a blank line of context. */
function kindOf(sign: number): number {
  if (sign === SPACE || sign === LF || sign === CR) return CONTEXT;
  return sign === PLUS ? ADDED : sign === MINUS ? REMOVED : PROSE;
}

function combinedKind(line: string, columns: number): number {
  const signs = line.slice(0, columns);
  if (/^ *$/.test(signs)) return CONTEXT;
  return /^[ +]+$/.test(signs) ? ADDED : /^[ -]+$/.test(signs) ? REMOVED : PROSE;
}
