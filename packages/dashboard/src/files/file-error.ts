/** Something wrong at one place in a dashboard file. */
export interface Problem {
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const MAX_LISTED = 10;

export function describeProblem(file: string, { line, column, message }: Problem): string {
  return `${file}:${line}:${column}: ${message}`;
}

/** A dashboard file that cannot be used. Its message has a line for each problem. */
export class FileError extends Error {
  constructor(file: string, problems: readonly Problem[]) {
    const lines = problems.slice(0, MAX_LISTED).map((each) => describeProblem(file, each));
    if (problems.length > MAX_LISTED) lines.push(`and ${problems.length - MAX_LISTED} more.`);
    super(lines.join('\n'));
  }
}
