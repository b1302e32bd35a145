/** A file that a patch changes. */
export interface DiffFile {
  /** Its path afterwards, or the one that it had if it was deleted. */
  readonly path: string;
  /** The path that it was renamed or copied from. */
  readonly oldPath?: string | undefined;
  readonly status: 'modified' | 'added' | 'deleted' | 'renamed' | 'copied';
  readonly binary: boolean;
  /** The counts of lines. */
  readonly added: number;
  readonly removed: number;
}

export interface FileHeader extends Omit<DiffFile, 'added' | 'removed'> {
  /** Such as `100644 → 100755`, if the mode has changed. */
  readonly modes: string | undefined;
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const NO_FILE = '/dev/null';
/** `a/` and `b/`, or the letters of `diff.mnemonicPrefix`. */
const PREFIX = /^[abciwo12]\//;

/** Reads the lines of a patch from a file's `diff --git` or `---` up to its first hunk. */
export function readFileHeader(lines: readonly string[]): FileHeader {
  const field = (name: string): string | undefined =>
    lines.find((line) => line.startsWith(`${name} `))?.slice(name.length + 1);
  const pathIn = (name: string): string | undefined => {
    const text = field(name);
    // A tab follows a path with a space in it, and leads the date that `diff -u` gives.
    return text && unquote(text.split('\t')[0]!);
  };

  const [before, after] = [pathIn('---'), pathIn('+++')];
  const oldPath = pathIn('rename from') ?? pathIn('copy from');
  const [oldName, newName] = withoutPrefixes(namesIn(field('diff --git')) ?? [before, after]);
  const named = pathIn('rename to') ?? pathIn('copy to') ?? pathIn('diff --cc');

  let status: DiffFile['status'] = 'modified';
  if (field('new file') || before === NO_FILE) status = 'added';
  if (field('deleted file') || after === NO_FILE) status = 'deleted';
  if (oldPath) status = field('copy from') ? 'copied' : 'renamed';

  const modes = field('old mode') ? `${field('old mode')}..${field('new mode')}` : field('mode');
  return {
    path: named ?? pathIn('diff --combined') ?? (after === NO_FILE ? oldName : newName) ?? '',
    ...(oldPath && { oldPath }),
    status,
    binary: (field('Binary files') ?? field('GIT binary')) !== undefined,
    modes: modes?.replace('..', ' → '),
  };
}

type Pair = readonly [string | undefined, string | undefined];

/** The two paths after `diff --git`. With spaces in them, they are told apart by being alike. */
function namesIn(text: string | undefined): Pair | undefined {
  if (text === undefined) return undefined;

  const middle = text.length >> 1;
  const gap = text[middle] === ' ' ? middle : text.search(/ "?[bwi2]\//);
  return gap < 0 ? undefined : [unquote(text.slice(0, gap)), unquote(text.slice(gap + 1))];
}

/** Paths that are the same have no prefixes, even if they start with `a/`. */
function withoutPrefixes(pair: Pair): Pair {
  const [before = '', after = ''] = pair;
  const hasPrefix = (path: string): boolean => path === NO_FILE || PREFIX.test(path);
  if (before === after || !hasPrefix(before) || !hasPrefix(after)) return pair;
  return [before.replace(PREFIX, ''), after.replace(PREFIX, '')];
}

/** Git quotes an unusual path as C does, with the bytes of its UTF-8 in octal. */
function unquote(text: string): string {
  if (!text.startsWith('"') || !text.endsWith('"')) return text;

  const bytes = Buffer.from(text.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) => {
      const byte = code.length > 1 ? Number.parseInt(code, 8) : ESCAPES[code];
      return byte === undefined ? code : String.fromCharCode(byte);
    });
  return Buffer.from(bytes, 'latin1').toString();
}
