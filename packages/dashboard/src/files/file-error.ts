/** Something wrong at one place in a dashboard file. */
export interface Problem {
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** In an object, which has no lines, the way to the place, as in `.rows[0].type`. */
  readonly path?: string;
  readonly message: string;
}

const MAX_LISTED = 10;

export function describeProblem(file: string, { line, column, path, message }: Problem): string {
  return path === undefined
    ? `${file}:${line}:${column}: ${message}`
    : `${file}${path}: ${message}`;
}

/** A dashboard file that cannot be used. Its message has a line for each problem. */
export class FileError extends Error {
  constructor(file: string, problems: readonly Problem[]) {
    const lines = problems.slice(0, MAX_LISTED).map((each) => describeProblem(file, each));
    if (problems.length > MAX_LISTED) lines.push(`and ${problems.length - MAX_LISTED} more.`);
    super(lines.join('\n'));
  }
}
