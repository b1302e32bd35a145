import { resolve } from 'node:path';
import { type App, type Dispose, truncate } from '@mullion/core';
import { messageOf, quote } from '@mullion/data/read/quote.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import { confirm, type PaletteEntry, toast } from '@mullion/widgets';
import type { Cell } from '../panel-types/cell.ts';
import {
  type ActionSpec,
  type CommandAction,
  describeClash,
  type OpenAction,
  rowVariable,
} from '../schema/action-schema.ts';
import type { Outcome } from './action-process.ts';
import { showText } from './details.ts';

const MAX_NAME_WIDTH = 40;
const TOAST_LINES = 4;
const TOAST_CHARACTERS = 130;
const FAILURE_DURATION = 15_000;

/** What actions need of the screen that they are on. */
interface ActionHost {
  readonly app: App;
  readonly runsCommands: boolean;
  /** Whether the user is at this process's own terminal. */
  readonly hasTerminal: boolean;
  surroundings(): Surroundings;
  open(path: string, variables: Readonly<Record<string, string>>): unknown;
  /** A command has ended, and may have changed what the panels show. */
  finished(): void;
}

/** A row as it was when the key was pressed. */
export interface Target {
  readonly name: string;
  readonly cells: readonly Cell[];
}

/** Runs the actions of one screen's tables, and tells how each went. They outlast a reload. */
export class ActionRunner {
  readonly #host: ActionHost;
  readonly #running = new Map<string, { title: string; controller: AbortController }>();
  #last: { readonly title: string; readonly text: string } | undefined;
  #dismiss: Dispose | undefined;

  constructor(host: ActionHost) {
    this.#host = host;
    host.app.on('exit', () => {
      for (const { controller } of this.#running.values()) controller.abort();
    });
  }

  get hasOutput(): boolean {
    return this.#last !== undefined;
  }

  /** For the palette: a way to stop each command that is running. */
  get stoppers(): PaletteEntry[] {
    return [...this.#running.values()].map(({ title, controller }) => ({
      label: `stop ${title}`,
      detail: 'running',
      run: () => controller.abort(),
    }));
  }

  allows(action: ActionSpec): boolean {
    if ('open' in action) return true;
    return this.#host.runsCommands && (this.#host.hasTerminal || !action.terminal);
  }

  async run(action: ActionSpec, { name, cells }: Target): Promise<void> {
    const { app } = this.#host;
    const title = `${action.label} ${truncate(name.replace(/\s+/g, ' '), MAX_NAME_WIDTH)}`.trim();

    try {
      const task =
        'open' in action
          ? this.#opener(action, cells)
          : this.#commander(action, { name, cells }, title);
      if (action.confirm && !(await confirm(app, `${title}?`, { title: 'Confirm' }))) return;
      await task();
    } catch (error) {
      this.#report(title, { failure: messageOf(error), output: '' });
    }
  }

  /** Shows all that the last command printed. */
  showOutput(): unknown {
    this.#dismiss?.();
    return this.#last && showText(this.#host.app, this.#last.title, this.#last.text);
  }

  #opener({ open, set }: OpenAction, cells: readonly Cell[]): () => unknown {
    const values = Object.entries(set ?? {}).map(([variable, column]) => {
      const cell =
        cells.find(({ title }) => title === column) ?? cells.find(({ key }) => key === column);
      if (cell) return [variable, cell.raw];

      const titles = cells.map(({ title }) => title).join(', ');
      throw new Error(`There is no column ${quote(column)}. The table has ${titles}.`);
    });
    const path = resolve(this.#host.surroundings().cwd, open);
    return () => this.#host.open(path, Object.fromEntries(values));
  }

  #commander(action: CommandAction, { name, cells }: Target, title: string): () => Promise<void> {
    const { app } = this.#host;
    const { cwd, env } = this.#host.surroundings();
    const surroundings = { cwd, env: { ...env, ...environmentOf(cells) } };

    return async () => {
      const { runInBackground, runInTerminal } = await import('./action-process.ts');
      if (!app.running) return;

      const outcome = action.terminal
        ? await app.handOver(() => runInTerminal(action.command, surroundings))
        : await this.#track(`${action.command}\0${name}`, title, (signal) =>
            runInBackground(action.command, surroundings, signal),
          );
      if (!outcome || !app.running) return;

      this.#report(title, outcome);
      this.#host.finished();
    };
  }

  /** A key that is held down must not start a command many times over. */
  async #track(
    key: string,
    title: string,
    start: (signal: AbortSignal) => Promise<Outcome>,
  ): Promise<Outcome | undefined> {
    const { app } = this.#host;
    if (this.#running.has(key)) {
      this.#dismiss?.();
      this.#dismiss = toast(app, 'It is still running. Ctrl+P can stop it.', { title });
      return undefined;
    }

    const controller = new AbortController();
    const dismiss = toast(app, 'Running…', { title, duration: Infinity });
    this.#running.set(key, { title, controller });
    try {
      return await start(controller.signal);
    } finally {
      this.#running.delete(key);
      dismiss();
    }
  }

  #report(title: string, { failure, output }: Outcome): void {
    const { app } = this.#host;
    if (!app.running) return;

    const end = output.split('\n').slice(-TOAST_LINES).join('\n');
    const excerpt = [...end].slice(-TOAST_CHARACTERS).join('');
    const isCut = excerpt !== output;
    const ending = failure ? `Failed: ${failure}` : 'Done';
    const lines = [ending, `${isCut ? '…' : ''}${excerpt}`, isCut && 'O shows all of it.'];

    this.#last = output ? { title, text: `${output}\n\n${ending}` } : undefined;
    this.#dismiss = toast(app, lines.filter(Boolean).join('\n'), {
      title,
      status: failure ? 'danger' : 'success',
      duration: failure || isCut ? FAILURE_DURATION : undefined,
    });
  }
}

/** A column that is not shown is left out where its name would be that of another. */
function environmentOf(cells: readonly Cell[]): Record<string, string> {
  const clash = describeClash(cells.filter(({ isShown }) => isShown).map(({ title }) => title));
  if (clash) throw new Error(`The ${clash}`);

  const names = cells.map(({ title }) => rowVariable(title));
  const entries = cells.flatMap(({ title, raw, isShown }, index) => {
    const name = names[index]!;
    if (!isShown && names.indexOf(name) !== names.lastIndexOf(name)) return [];
    if (raw.includes('\0'))
      throw new Error(`The cell under ${quote(title)} has a NUL, which no command can be given.`);
    return [[name, raw]];
  });
  return Object.fromEntries(entries);
}
