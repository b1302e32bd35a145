import { EventEmitter } from 'node:events';
import { devNull } from 'node:os';
import { join } from 'node:path';
import type { Point, Size } from '@mullion/core';
import { keepFitted } from './canvas.ts';
import { alone, createScreen, preferring } from './globals.ts';
import { HostedTimers } from './hosted-timers.ts';
import { type Element, loadBlessed, type Row, type Screen } from './library.ts';

/**
 * blessed misreads today's terminfo files. Given a path that cannot be read, it falls back to the
 * file of that name that it ships, which it reads correctly.
 */
const TERMINFO = join(devNull, 'xterm-256color');

/** What a hosted screen asks for in place of doing it to a terminal. */
interface ScreenOwner {
  /** The cells or the cursor have changed. */
  changed(): void;
  bell(): void;
  suspend(): void;
  /** Lets go of the real terminal, until what it returns is called. */
  handOver(): () => void;
}

/** One of blessed's own screens, on a terminal that does not exist. */
export class HostedScreen {
  readonly screen: Screen;
  /** What is emitted here as `data` reaches blessed as a terminal's input. */
  readonly input: EventEmitter = Object.assign(new EventEmitter(), { pause() {}, resume() {} });

  readonly #output;
  readonly #timers: HostedTimers;
  readonly #adopted = new WeakSet<Element>();

  constructor({ width, height }: Size, owner: ScreenOwner) {
    this.#output = Object.assign(new EventEmitter(), {
      columns: width,
      rows: height,
      isTTY: true,
      writable: true,
      // Cells do not come this way, but moves of the cursor do.
      write: () => owner.changed(),
    });
    this.screen = createScreen({
      input: this.input,
      output: this.#output,
      terminal: TERMINFO,
      forceUnicode: true,
      fullUnicode: true,
    });
    this.#timers = new HostedTimers(this.screen);

    // It would warn of the terminfo file that it could not read.
    this.screen.program.removeAllListeners('warning');
    // The real terminal's quirks are for our own output to deal with.
    Object.assign(this.screen.program, {
      useBuffer: false,
      tmux: false,
      isiTerm2: false,
      _terminal: 'xterm-256color',
    });
    this.#redirect(owner);

    // This comes before `attach`, in which a chart first draws.
    this.screen.on('element reparent', (element: Element) => {
      element.forDescendants((each) => this.#adopt(each), true);
    });
  }

  /** The cells as of the last `screen.render()`. */
  get rows(): readonly Row[] {
    return this.screen.olines;
  }

  get cursor(): Point | undefined {
    const { x, y, cursorHidden } = this.screen.program;
    return cursorHidden ? undefined : { x, y };
  }

  /** Runs the code that makes the elements. One that it returns with no parent is appended. */
  fill<Result>(create: (screen: Screen) => Result): Result {
    const { screen } = this;
    const result = alone(screen, () => this.#timers.own(() => create(screen)));
    if (result instanceof loadBlessed().Element) {
      if (!result.parent) screen.append(result);
      // blessed focuses whatever was inserted first, which may be a label or a list's item.
      if (!screen.focused?.keyable) result.focus();
    }

    this.run(() => screen.render());
    return result;
  }

  /** Runs code that may reach the elements' listeners. */
  run<Result>(action: () => Result): Result {
    return preferring(this.screen, action);
  }

  resize({ width, height }: Size): void {
    Object.assign(this.#output, { columns: width, rows: height });
    this.run(() => {
      this.#output.emit('resize');
      // blessed renders before it tells the elements, whose listeners may then move things.
      this.screen.render();
    });
  }

  destroy(): void {
    this.#timers.stop();
    this.screen.destroy();
  }

  #adopt(element: Element): void {
    if (this.#adopted.has(element)) return;

    this.#adopted.add(element);
    this.#timers.watch(element);
    keepFitted(element);
  }

  /** Replaces the few methods that would reach the terminal or the process. */
  #redirect(owner: ScreenOwner): void {
    const { screen } = this;

    // Elements blank their cells as soon as they change, so only a copy is safe to paint from.
    screen.draw = () => {
      for (const [y, row] of screen.lines.entries()) copyRow(row, screen.olines[y]!);
      owner.changed();
    };
    // Nothing is gained by scrolling the copy.
    screen.cleanSides = () => false;

    screen.program.bell = () => owner.bell();
    screen.program.sigtstp = (resumed) => {
      owner.suspend();
      resumed?.();
    };

    const spawn = screen.spawn.bind(screen);
    screen.spawn = (...command) => {
      const takeBack = owner.handOver();
      try {
        return spawn(...command)
          .once('exit', takeBack)
          .once('error', takeBack);
      } catch (error) {
        takeBack();
        throw error;
      }
    };
  }
}

function copyRow(from: Row, to: Row): void {
  for (let x = 0; x < from.length; x++) {
    to[x]![0] = from[x]![0];
    to[x]![1] = from[x]![1];
  }
}
