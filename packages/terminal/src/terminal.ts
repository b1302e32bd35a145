import { constants } from 'node:os';
import {
  App,
  check,
  type Description,
  fromAnsi,
  is,
  type KeyEvent,
  type Options,
  type Point,
  type Properties,
  plainText,
  type SelectableText,
  type Size,
  type View,
} from '@mullion/core';
import { drawScreen } from './draw-screen.ts';
import { Job } from './job.ts';
import { screenText } from './screen-text.ts';
import { TerminalBase, type TerminalBaseProps } from './terminal-base.ts';
import { type TerminalEvents, type TerminalProps, terminalProperties } from './terminal-props.ts';

const killRule = is.shape({ signal: is.oneOf(...Object.keys(constants.signals)) });

export interface Terminal extends TerminalProps {}

/**
 * Runs a real program in a panel. It starts when the widget is mounted and has room, with the
 * properties as they are then, and is hung up on when the widget is unmounted.
 *
 * @example new Terminal({ command: 'top', flex: 1, border: 'round' }).on('exit', () => app.exit());
 */
export class Terminal extends TerminalBase<TerminalProps, TerminalEvents> {
  static override readonly properties: Properties<TerminalProps, TerminalBaseProps> =
    terminalProperties;

  #job: Job | undefined;
  #typedAhead = '';
  #title = '';

  constructor(options?: Options<TerminalProps>) {
    super(options);

    this.on('focus', () => this.#job?.reportFocus(true));
    this.on('blur', () => this.#job?.reportFocus(false));
    this.onUnclaimed('paste', (event) => {
      if (!this.running) return;

      this.#job?.paste(event.text);
      this.invalidate();
      event.stopPropagation();
    });
    this.on('mouse', (event) => {
      if (!this.#job?.mouse(event)) return;

      if (event.action === 'wheel') this.invalidate();
      event.stopPropagation();
    });
  }

  get running(): boolean {
    return this.#job?.running ?? false;
  }

  /** The program's process id, while it runs. */
  get pid(): number | undefined {
    return this.running ? this.#job?.pid : undefined;
  }

  /** Types text into the program, with `\r` for Enter. It waits for a program that is yet to start. */
  write(text: string): void {
    check('Terminal.write: text', text, is.string);

    if (this.#job) this.#job.type(text);
    else this.#typedAhead += text;
    this.invalidate();
  }

  /** Sends the program a signal, if it runs. */
  kill(options?: Options<{ /** @defaultValue `'SIGHUP'` */ signal: string }>): void {
    check('Terminal.kill: options', options ?? {}, killRule);
    this.#job?.signal((options?.signal ?? 'SIGHUP') as NodeJS.Signals);
  }

  /** Hangs up on the program, with no `exit` event, and starts it again on a blank screen. */
  restart(): void {
    this.relaunch();
  }

  /** The scrollback and then the screen as text, without the blank rows at the end. */
  lines(): string[] {
    const screen = this.#job?.screen;
    const lines = screen ? [...screen.scrollback(), ...screen.lines()] : [];
    return lines.slice(0, lines.findLastIndex((line) => line !== '') + 1);
  }

  override caret(): Point | undefined {
    const screen = this.running ? this.#job?.screen : undefined;
    return screen?.cursor.visible && screen.scrolledBack === 0 ? screen.cursor : undefined;
  }

  /** A drag gets here only while the program has not asked for the mouse. */
  override selectableText(): SelectableText | undefined {
    return this.#job && screenText(this.#job.screen);
  }

  override describe(): Description {
    const value = this.#job?.screen.lines().join('\n').trimEnd() ?? '';
    return { ...super.describe(), role: 'terminal', value };
  }

  protected override launch({ width, height }: Size): void {
    const { command, args, cwd, env, scrollback } = this;
    const background = () => (this.app instanceof App ? this.app.backgroundOf(this) : undefined);

    this.#job = new Job(
      { command, args, cwd, env, scrollback, background, width, height },
      {
        printed: () => this.#printed(),
        bell: () => this.app?.bell(),
        exited: (status) => {
          this.invalidate();
          this.emit('exit', status);
        },
      },
    );
    this.#job.type(this.#typedAhead);
    this.#typedAhead = '';
  }

  protected override fit(size: Size): void {
    this.#job?.resize(size);
  }

  protected override show(view: View): void {
    if (this.#job) drawScreen(view, this.#job.screen);
  }

  protected override press(event: KeyEvent): boolean {
    const before = this.#job?.screen.scrolledBack;
    const taken = this.#job?.press(event.alias ?? event.key) ?? false;
    if (this.#job?.screen.scrolledBack !== before) this.invalidate();
    return taken;
  }

  protected override end(): void {
    this.#job?.close();
    this.#job = undefined;
    this.#title = '';
  }

  #printed(): void {
    const title = this.#job?.screen.title ?? '';
    this.invalidate();
    if (title === this.#title) return;

    this.#title = title;
    this.emit('titleChange', { title: plainText(fromAnsi(title)) });
  }
}
