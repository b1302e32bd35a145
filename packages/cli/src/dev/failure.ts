import { readFileSync } from 'node:fs';
import { basename, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { ownFolder } from '../own-package.ts';

/** A place in a source file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number | undefined;
}

/** What went wrong, as plain data that can go from one process to another. */
export interface Failure {
  readonly message: string;
  /** The user's own code on the stack, innermost first. */
  readonly places?: readonly Place[];
  /** The lines around the first place, each with its number. */
  readonly source?: readonly (readonly [number, string])[];
  /** The end of what the program printed. */
  readonly output?: string;
}

// A failure is sent as the process ends, so it has to fit in the pipe.
const MAX_MESSAGE = 2000;
const MAX_LINE = 500;
const MAX_PLACES = 6;
const LINES_AROUND = 3;

/** How esbuild, which tsx runs, words a syntax error. Its columns count bytes from 0. */
const SYNTAX_ERROR = /^(.+):(\d+):(\d+): ERROR: (.*)$/m;
/** Node names the file that has the import, but not the line. */
const MISSING_IMPORT = /^Cannot find (?:module|package) '(.+)' imported from (.+)/;
/** A frame of a stack, or the line that Node puts over the stack of a bad import. */
const STACK_LINE =
  /^(?:\s+at (?:async )?(?:.*? \()??)?((?:file:|\/|\w:\\).*?):(\d+)(?::(\d+))?\)?$/gm;

/** Whether a file is the user's to edit, and not a dependency. */
export function isUsersFile(file: string): boolean {
  const installed = file.split(sep).includes('node_modules');
  return isAbsolute(file) && !installed && !file.startsWith(join(ownFolder, 'dist', sep));
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return at(`Thrown: ${inspect(error)}`, []);

  const syntax = SYNTAX_ERROR.exec(error.message);
  if (syntax) {
    const [, file = '', line, offset, message = ''] = syntax;
    const before = Buffer.from(linesOf(file)[Number(line) - 1] ?? '').subarray(0, Number(offset));
    const place = { file, line: Number(line), column: before.toString().length + 1 };
    return at(`SyntaxError: ${message}`, [place]);
  }

  const missing = MISSING_IMPORT.exec(error.message);
  if (missing) {
    const [, wanted = '', file = ''] = missing;
    return at(`${error.name}: ${error.message}`, importsOf(wanted, file));
  }

  const places = [...(error.stack ?? '').matchAll(STACK_LINE)].map(([, where, line, column]) => ({
    file: where!.startsWith('file:') ? fileURLToPath(where!) : where!,
    line: Number(line),
    column: column ? Number(column) : undefined,
  }));
  const cause = error.cause instanceof Error ? `\nCaused by ${error.cause}` : '';
  return at(
    `${error.name}: ${error.message}${cause}`,
    places.filter(({ file }) => isUsersFile(file)),
  );
}

function importsOf(wanted: string, file: string): Place[] {
  const name = basename(wanted);
  const index = linesOf(file).findIndex(
    (text) => /\b(import|from)\b/.test(text) && text.split(/['"/]/).includes(name),
  );
  return index < 0 ? [] : [{ file, line: index + 1, column: undefined }];
}

function at(whole: string, places: readonly Place[]): Failure {
  const message = whole.slice(0, MAX_MESSAGE);
  const [first] = places;
  if (!first) return { message };

  const start = Math.max(0, first.line - 1 - LINES_AROUND);
  const source = linesOf(first.file)
    .slice(start, first.line + LINES_AROUND)
    .map((text, index) => [start + index + 1, text.slice(0, MAX_LINE)] as const);
  return { message, places: places.slice(0, MAX_PLACES), source };
}

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
  } catch {
    return [];
  }
}
