import {
  App,
  check,
  type Description,
  is,
  type KeyEvent,
  type Options,
  type Point,
  type Properties,
  type Size,
  type View,
} from '@mullion/core';
import { TerminalBase, type TerminalBaseProps } from '@mullion/terminal/terminal-base';
import { drawRows, textOf } from './cells.ts';
import { sendKey, sendMouse, sendPaste } from './hosted-input.ts';
import { HostedScreen } from './hosted-screen.ts';
import { loadBlessed } from './library.ts';
import type { BlessedScreen } from './public-types.ts';

export interface BlessedHostProps<Result = unknown> extends TerminalBaseProps {
  /**
   * Makes the elements, on a screen of the host's size. It runs after each mount, as soon as the
   * host has room. An element that it returns with no parent is appended to the screen.
   */
  create: (screen: BlessedScreen) => Result;
}

export interface BlessedHost<Result> extends BlessedHostProps<Result> {}

/**
 * Holds elements of blessed or blessed-contrib, or a whole layout of them.
 *
 * @example new BlessedHost({ flex: 1, create: () => blessed.list({ items, keys: true }) });
 */
export class BlessedHost<Result = unknown> extends TerminalBase<BlessedHostProps<Result>> {
  static override readonly properties: Properties<BlessedHostProps, TerminalBaseProps> = {
    create: { rule: is.callback, default: () => undefined },
  };

  #hosted: HostedScreen | undefined;
  #element: Result | undefined;

  constructor(options: Options<TerminalBaseProps> & Pick<BlessedHostProps<Result>, 'create'>) {
    super(options);
    check('BlessedHost.create', options?.create, is.callback);
    // A missing package is best reported before the app has taken the terminal.
    loadBlessed();

    this.on('focus', () => this.#report('focus'));
    this.on('blur', () => this.#report('blur'));
    this.onUnclaimed('paste', (event) => {
      if (this.#hosted && sendPaste(this.#hosted, event.text)) event.stopPropagation();
    });
    this.on('mouse', (event) => {
      const used = this.#hosted && sendMouse(this.#hosted, event);
      if (used && event.action === 'wheel') event.stopPropagation();
    });
  }

  /** What `create` returned. It is `undefined` before the first frame and after unmounting. */
  get element(): Result | undefined {
    return this.#element;
  }

  override caret(): Point | undefined {
    return this.#hosted?.cursor;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'document', value: textOf(this.#hosted?.rows ?? []) };
  }

  protected override press(event: KeyEvent): boolean {
    return this.#hosted !== undefined && sendKey(this.#hosted, event);
  }

  protected override changed(name: string): void {
    if (name === 'create') this.relaunch();
  }

  protected override fit(size: Size): void {
    this.#hosted?.resize(size);
  }

  protected override show(view: View): void {
    if (this.#hosted) drawRows(view, this.#hosted.rows);
  }

  protected override launch(size: Size): void {
    const app = this.app instanceof App ? this.app : undefined;

    this.#hosted = new HostedScreen(size, {
      changed: () => this.invalidate(),
      bell: () => this.app?.bell(),
      suspend: () => app?.suspend(),
      handOver() {
        let takeBack = (): void => {};
        const done = new Promise<void>((resolve) => {
          takeBack = resolve;
        });
        app?.handOver(() => done);
        return () => takeBack();
      },
    });
    this.#element = this.#hosted.fill((screen) => this.create(screen as unknown as BlessedScreen));
  }

  protected override end(): void {
    const hosted = this.#hosted;
    this.#hosted = undefined;
    this.#element = undefined;
    hosted?.destroy();
  }

  /** To blessed, this is its terminal's window gaining or losing the focus. */
  #report(type: 'focus' | 'blur'): void {
    const hosted = this.#hosted;
    hosted?.run(() => hosted.screen.program.emit(type));
  }
}
