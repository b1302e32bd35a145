import { channel } from 'node:diagnostics_channel';
import { nodeOf } from '../arrange/node.ts';
import { readOpenOptions } from '../arrange/open-options.ts';
import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import { innermost } from '../device/device.ts';
import { keyInput, normalizeKey } from '../input/keys.ts';
import { copySequence } from '../output/clipboard.ts';
import { featuresOf } from '../output/features.ts';
import { backgroundOf } from '../paint/colors.ts';
import { Glyphs } from '../screen/glyphs.ts';
import { Grid } from '../screen/grid.ts';
import { Palette } from '../screen/palette.ts';
import { Picture } from '../screen/picture.ts';
import { type Content, content } from '../text/content.ts';
import { BINDINGS_CHANGED, type Binding, InputTarget } from '../widget/bindings.ts';
import type { Description } from '../widget/description.ts';
import type { Dispose } from '../widget/emitter.ts';
import type { Host, OpenOptions } from '../widget/host.ts';
import { CHANGED, Schema, VALUES, type Values } from '../widget/properties.ts';
import { intervalRule, Widget, widgetRule } from '../widget/widget.ts';
import { type AppEvents, type AppProps, appProperties } from './app-props.ts';
import { type Failure, offerError } from './failure.ts';
import { printOn, transcribe } from './printing.ts';
import { Session } from './session.ts';
import { Timers } from './timers.ts';

export type AppOptions = Options<AppProps> & Pick<AppProps, 'root'>;

/** Each new app for the process's terminal is published here, for tests and `mullion dev` to reach. */
const created = channel('mullion:app');

export const RUN_ONCE: unique symbol = Symbol('run once');

export interface App extends AppProps {}

/**
 * Shows a tree of widgets on a device, and routes the device's input to them. `root`, `theme` and
 * the limits can be set at any time. The other properties are read when it starts to run.
 *
 * @example
 * const app = new App({ root: new Text({ content: 'Hello' }) });
 * app.bind('q', () => app.exit(), { description: 'quit' });
 * await app.run();
 */
export class App extends InputTarget<AppEvents, Widget> implements Host {
  /** @internal */
  static readonly properties: object = appProperties;
  /** @internal */
  readonly [VALUES]: Values;

  readonly #timers = new Timers();
  #session: Session | undefined;
  #screen: Picture | undefined;
  #interrupted = false;

  constructor(options: AppOptions) {
    super();
    check('App: options', options, is.object);
    check('App.root', options.root, widgetRule);
    this[VALUES] = Schema.of(new.target).initialValues(this, options);
    if (options.device == null) created.publish(this);
  }

  get running(): boolean {
    return this.#session !== undefined;
  }

  /**
   * Whether it was Ctrl+C that ended the last run, or that is ending this one.
   *
   * @example if (app.interrupted) process.exitCode = 130;
   */
  get interrupted(): boolean {
    return this.#session?.interrupted ?? this.#interrupted;
  }

  /** The last frame, to read. It stays after the app has ended. */
  get screen(): Picture {
    this.#screen ??= new Picture(new Grid(new Glyphs()));
    return this.#screen;
  }

  get focused(): Widget | undefined {
    return this.#session?.stage.focus.current?.widget;
  }

  /**
   * Takes the terminal and paints the first frame before it returns. Resolves when the app has
   * ended and the terminal is given back. Rejects after that if a handler or a timer threw and no
   * `error` listener took it, or if a widget threw and nothing listened.
   */
  run(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#start((failure) => (failure ? reject(failure.error) : resolve()));
    });
  }

  /** @internal Paints one frame and ends, throwing what `run` would reject with. */
  [RUN_ONCE](): void {
    let outcome: Failure | undefined;
    this.#start((failure) => {
      outcome = failure;
    });
    this.#session?.end();
    if (outcome) throw outcome.error;
  }

  /** Ends the app, unless a `beforeExit` listener objects. Ctrl+C does this by default. */
  exit(): void {
    if (this.#session && !this.emit('beforeExit').defaultPrevented) this.#session?.end();
  }

  every(ms: number, callback: () => unknown): Dispose {
    check('every: ms', ms, intervalRule);
    return this.#addTimer(ms, true, callback);
  }

  after(ms: number, callback: () => unknown): Dispose {
    check('after: ms', ms, is.number({ min: 0 }));
    return this.#addTimer(ms, false, callback);
  }

  open<Result = unknown>(widget: Widget, options?: OpenOptions): Promise<Result | undefined> {
    check('open: widget', widget, widgetRule);

    const { stack } = this.#running('open').stage;
    const { kind, anchor } = readOpenOptions(options);
    return stack.open(widget, kind, anchor) as Promise<Result | undefined>;
  }

  close(widget: Widget, result?: unknown): void {
    check('close: widget', widget, widgetRule);

    const layer = nodeOf(widget)?.layer;
    if (layer?.kind === 'base')
      throw new Error('The base layer cannot be closed. Call exit() instead.');

    if (layer && widget.app === this) this.#session?.stage.stack.requestClose(layer, result);
    else widget.app?.close(widget, result);
  }

  shows(widget: Widget): boolean {
    check('shows: widget', widget, widgetRule);

    const node = nodeOf(widget);
    if (node?.host !== this || node.layer.covered) return false;
    return node.ancestry().every(({ props }) => props.visible);
  }

  bindings(): Binding[] {
    return this.#session?.stage.keyboard.bindings() ?? [];
  }

  press(key: string): void {
    const name = normalizeKey(key);
    this.#session?.dispatch(keyInput(name === 'space' ? ' ' : name));
  }

  /** The app as plain data, with a child for each layer in sight, from the bottom up. */
  describe(): Description {
    const roots = this.#session?.stage.stack.shown.map((layer) => layer.root.widget) ?? [this.root];
    return { role: 'application', children: roots.map((root) => root.describe()) };
  }

  /**
   * The colour that a mounted widget is drawn on, as `#rrggbb`. The terminal's own background counts
   * as black until the terminal has said what it is.
   */
  backgroundOf(widget: Widget): `#${string}` | undefined {
    check('backgroundOf: widget', widget, widgetRule);

    const node = nodeOf(widget);
    return node && this.#session && backgroundOf(node, this.#session.stage.painter.surface.palette);
  }

  /** Does now what is waiting for time to pass: a lone ESC becomes Escape, and changes are painted. */
  flush(): void {
    this.#session?.flush();
  }

  print(what: Content | Widget): void {
    if (!(what instanceof Widget)) check('print: content', what, content);

    const { device } = this;
    const lines = transcribe(what, this, {
      width: device.size().width,
      palette: this.#session?.stage.painter.surface.palette ?? new Palette(this.theme),
      features: featuresOf(device),
    });
    if (!this.#session?.hold(lines, 'stdout')) printOn(device, { text: lines, stream: 'stdout' });
  }

  copy(text: string): boolean {
    check('copy: text', text, is.string);

    const { device } = this;
    const sequence = copySequence(text, featuresOf(device));
    if (sequence === undefined) return false;

    device.write(Buffer.from(sequence));
    innermost(device).copy?.(text);
    return true;
  }

  /** With no run left to end, an error that no listener takes is thrown. */
  reportError(error: unknown): void {
    if (this.#session) this.#session.fail(error);
    else if (!offerError(this, error)) throw error;
  }

  bell(): void {
    this.#session?.bell();
  }

  /**
   * Gives the terminal back for as long as a task takes, and then takes it again.
   *
   * @example await app.handOver(() => spawnSync('vi', [path], { stdio: 'inherit' }));
   */
  async handOver<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    check('handOver: task', task, is.callback);
    return this.#running('handOver').handOver(task);
  }

  /** Gives the terminal back and stops the process until `fg`. Ctrl+Z does this by default. */
  suspend(): void {
    this.#session?.suspend();
  }

  /** @internal */
  [CHANGED](name: string): void {
    if (name === 'theme') this.#session?.applyTheme();
    if (name === 'windowTitle') this.#session?.requestFrame();
    if (name === 'root') this.#session?.stage.stack.replaceBase(this.root);
  }

  /** @internal */
  [BINDINGS_CHANGED](): void {
    this.#session?.routeChanged();
  }

  #start(finished: (failure: Failure | undefined) => void): void {
    if (this.#session) throw new Error('This app is running already.');

    this.#session = new Session(this, this.#timers, (failure) => {
      this.#interrupted = this.interrupted;
      this.#session = undefined;
      finished(failure);
    });
    this.#screen = this.#session.picture;
    this.#session.start();
  }

  #addTimer(ms: number, repeats: boolean, callback: () => unknown): Dispose {
    check("A timer's callback", callback, is.callback);
    return this.#timers.add(ms, repeats, () => this.#session?.guard(callback));
  }

  #running(method: string): Session {
    if (!this.#session) throw new Error(`${method}() needs a running app. Call run() first.`);
    return this.#session;
  }
}
