import type { Host, Options } from '@mullion/core';
import { runCommand, type Surroundings } from '../commands/shell.ts';
import { SourceError, timeoutFailure } from '../source/failure.ts';

const TIMEOUT = 30_000;
const AT_ONCE = 8;
const MOST_WAITING = 10_000;

export type Task = () => Promise<void>;

/** Does things that run commands: in order within each lane, and a few lanes at a time. */
export class CommandQueue {
  /** Those that wait. A lane stays here while one of its tasks runs. */
  readonly #lanes = new Map<string, Task[]>();
  readonly #ready = new Set<string>();
  readonly #commands = new Set<AbortController>();

  has(lane: string): boolean {
    return this.#lanes.has(lane);
  }

  /** With `replaces`, it takes the place of those that wait. It returns false if the lane is full. */
  add(lane: string, task: Task, replaces: boolean): boolean {
    if (!this.#lanes.has(lane)) {
      this.#lanes.set(lane, []);
      this.#ready.add(lane);
    }

    const waiting = this.#lanes.get(lane)!;
    if (replaces) waiting.length = 0;
    if (waiting.length >= MOST_WAITING) return false;

    waiting.push(task);
    this.#proceed();
    return true;
  }

  /** Resolves with a command's output, or with nothing if all was stopped. It rejects with the cause. */
  async run(
    app: Host,
    command: string,
    surroundings: Options<Surroundings>,
  ): Promise<string | undefined> {
    const controller = new AbortController();
    let isLate = false;
    const cancel = app.after(TIMEOUT, () => {
      isLate = true;
      controller.abort();
    });

    this.#commands.add(controller);
    try {
      return await runCommand(command, controller.signal, surroundings);
    } catch (error) {
      if (controller.signal.aborted && !isLate) return undefined;
      if (!isLate) throw error;

      const failure = timeoutFailure(TIMEOUT);
      throw new SourceError(failure.kind, failure.message, failure);
    } finally {
      cancel();
      this.#commands.delete(controller);
    }
  }

  stop(): void {
    this.#lanes.clear();
    this.#ready.clear();
    for (const controller of this.#commands) controller.abort();
  }

  #proceed(): void {
    for (const lane of this.#ready) {
      if (this.#lanes.size - this.#ready.size >= AT_ONCE) return;

      const waiting = this.#lanes.get(lane)!;
      this.#ready.delete(lane);
      void waiting.shift()!().finally(() => {
        if (this.#lanes.get(lane)?.length) this.#ready.add(lane);
        else this.#lanes.delete(lane);
        this.#proceed();
      });
    }
  }
}
