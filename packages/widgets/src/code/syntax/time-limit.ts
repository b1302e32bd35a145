import { createContext, Script } from 'node:vm';

/** The processor time that work may take beyond what its size allows, in milliseconds. */
const CREDIT = 400;
/** Many times what ordinary code takes. */
const MS_PER_CHARACTER = 0.004;
const MS_PER_TASK = 1;
const ATTEMPTS = 4;

let runner: { script: Script; context: { task?: (() => unknown) | undefined } } | undefined;

/**
 * Bounds the time spent on one document. A grammar's regular expressions can take minutes on text
 * that is made for it, and only the timeout of `node:vm` can stop one that is running.
 */
export class TimeLimit {
  #credit = CREDIT;

  /** The result of a task on so many characters, or `undefined` once the time has been used up. */
  run<Result>(characters: number, task: () => Result): Result | undefined {
    if (this.#credit <= 0) return undefined;
    let left = this.#credit + MS_PER_TASK + characters * MS_PER_CHARACTER;
    let result: Result | undefined;

    // The timeout goes by the wall's clock, so on a busy machine it can strike with time to spare.
    for (let attempt = 0; attempt < ATTEMPTS && result === undefined && left > 0; attempt++) {
      const before = process.cpuUsage();
      const started = performance.now();
      result = runWithin(Math.ceil(left) * (attempt + 1), task);

      const { user, system } = process.cpuUsage(before);
      left -= Math.min((user + system) / 1000, performance.now() - started);
    }
    this.#credit = result === undefined ? 0 : Math.min(CREDIT, left);
    return result;
  }
}

function runWithin<Result>(timeout: number, task: () => Result): Result | undefined {
  runner ??= { script: new Script('task()'), context: createContext({}) };
  runner.context.task = task;
  try {
    return runner.script.runInContext(runner.context, { timeout });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    runner.context.task = undefined;
  }
}
