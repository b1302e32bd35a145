import type { Device, DeviceListener } from '../device/device.ts';
import { typedAhead } from '../device/type-ahead.ts';
import type { Input, KeyInput } from '../input/events.ts';
import { BELL } from '../output/escapes.ts';
import { featuresOf } from '../output/features.ts';
import type { Receiver } from '../route/routing.ts';
import { Palette } from '../screen/palette.ts';
import { Picture } from '../screen/picture.ts';
import { hasListeners, raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import type { AppProps } from './app-props.ts';
import { type Failure, offerError } from './failure.ts';
import { HeldOutput, type Printed } from './held-output.ts';
import { InputReader } from './input-reader.ts';
import type { Outlet, Wiring } from './outlets/outlet.ts';
import { pipeOutlet } from './outlets/pipe-outlet.ts';
import { ScreenOutlet } from './outlets/screen-outlet.ts';
import { printOn } from './printing.ts';
import { ReaderOutlet } from './reader/reader-outlet.ts';
import { Scheduler } from './scheduler.ts';
import { Stage } from './stage.ts';
import type { Timers } from './timers.ts';

type Owner = Readonly<AppProps> & Host & Receiver;

/** One run of an app. It wires the device to the stage, and the stage back to the device. */
export class Session implements DeviceListener {
  readonly stage: Stage;
  readonly picture: Picture;
  /** Whether Ctrl+C is being handled, or has ended the run. */
  interrupted = false;

  readonly #app: Owner;
  readonly #device: Device;
  readonly #timers: Timers;
  readonly #finished: (failure: Failure | undefined) => void;
  readonly #inline: boolean;
  readonly #outlet: Outlet;
  readonly #scheduler: Scheduler;
  readonly #reader: InputReader;
  readonly #typedAhead: Input[];
  readonly #held = new HeldOutput();

  #state: 'new' | 'showing' | 'away' | 'ended' = 'new';
  /** Whether the app is on a terminal, where nothing may be printed behind its back. */
  #occupying = false;
  #hasHeldLines = false;
  #congested = false;
  #routeChanged = false;
  #written = 0;
  #failure: Failure | undefined;
  #terminalBackground: number | undefined;

  constructor(app: Owner, timers: Timers, finished: (failure: Failure | undefined) => void) {
    const { device, clock } = app;
    this.#app = app;
    this.#device = device;
    this.#timers = timers;
    this.#finished = finished;
    this.#inline = app.mode === 'inline';
    this.#typedAhead = typedAhead(device);

    this.#scheduler = new Scheduler(clock, app, () => this.guard(() => this.#frame()));
    this.#reader = new InputReader(clock, app, device.env.TERM, (input) => this.#receive(input));
    this.stage = new Stage(app, {
      invalidated: () => this.#scheduler.request(),
      routeChanged: () => this.routeChanged(),
      failed: (widget, error) => {
        // An error that nobody hears of would pass for success.
        if (!hasListeners(app, 'error')) this.#failure ??= { error };
        this.#outlet.failed?.(error);
        raise(app, 'error', { error, widget, fatal: false });
      },
    });

    const wiring: Wiring = {
      device,
      features: featuresOf(device),
      stage: this.stage,
      inline: this.#inline,
      write: (bytes) => this.#write(bytes),
      requestFrame: () => this.#scheduler.request(),
    };
    const { colors, charset, screenReader } = wiring.features;
    this.stage.painter.surface.display = { colors, charset };
    this.stage.focus.enabled = device.interactive;
    this.picture = new Picture(this.stage.painter.screen);
    if (!device.interactive) this.#outlet = pipeOutlet(wiring);
    else this.#outlet = screenReader ? new ReaderOutlet(wiring) : new ScreenOutlet(wiring, app);
    this.#scheduler.hold();
  }

  start(): void {
    const app = this.#app;
    this.applyTheme();
    if (!this.#take()) return;

    this.#timers.start(app.clock);
    this.guard(() => void this.stage.stack.open(app.root, 'base'));
    if (this.#state !== 'ended') this.guard(() => raise(app, 'start'));
    this.#scheduler.release();
    if (this.#typedAhead.length > 0) app.clock.soon(() => this.input(new Uint8Array()));
  }

  /** Runs users' code, and returns whether it got to its end. */
  guard(action: () => unknown): boolean {
    try {
      const result = action();
      if (result instanceof Promise) result.catch((error) => this.fail(error));
      return true;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  /** Unless a listener takes the error, the terminal is given back and `run` rejects. */
  fail(error: unknown): void {
    if (!offerError(this.#app, error)) this.#crash(error);
  }

  applyTheme(): void {
    this.stage.painter.surface.palette = new Palette(this.#app.theme, this.#terminalBackground);
    this.stage.repaint();
  }

  routeChanged(): void {
    this.#routeChanged = true;
    this.#scheduler.request();
  }

  requestFrame(): void {
    this.#scheduler.request();
  }

  bell(): void {
    if (this.#occupying) this.#device.write(Buffer.from(BELL));
  }

  /** Takes printed text to show when it can, and returns `false` if nothing stands in its way now. */
  hold(text: string, stream: Printed['stream']): boolean {
    if (!this.#occupying) return false;

    this.#held.add(text, stream);
    this.#hasHeldLines ||= text.includes('\n');
    if (this.#printHeldLines()) this.#scheduler.request();
    return true;
  }

  flush(): void {
    this.#reader.settleKey();
    this.#scheduler.flush();
  }

  async handOver<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    if (this.#state !== 'showing') throw new Error('The terminal has been handed over already.');

    this.#scheduler.hold();
    this.#giveBack('handOver');
    try {
      return await task();
    } finally {
      // A Ctrl+C that was meant for a blocking child is still waiting to be read as our signal. It is
      // read before the screen is drawn, since tsx kills a process that is slow to acknowledge it.
      const { clock } = this.#app;
      await new Promise<void>((resolve) => clock.soon(() => clock.soon(resolve)));
      this.#comeBack();
    }
  }

  // What the device reports.

  input(bytes: Uint8Array): void {
    this.#scheduler.hold();
    while (this.#state === 'showing' && this.#typedAhead.length > 0)
      this.#receive(this.#typedAhead.shift()!);
    if (bytes.length > 0) this.#reader.read(bytes);
    this.#scheduler.release();
  }

  resize(): void {
    this.guard(() => {
      const size = this.#device.size();
      this.stage.resize(size, this.#inline);
      this.#outlet.resized?.();
      raise(this.#app, 'resize', size);
    });
  }

  drain(): void {
    if (!this.#congested) return;

    this.#congested = false;
    this.#scheduler.release();
  }

  suspend(): void {
    if (!this.#device.suspend || this.#state !== 'showing') return;

    this.#scheduler.hold();
    this.#giveBack('handOver');
    this.#device.suspend();
    this.#comeBack();
  }

  print(text: string, stream: 'stdout' | 'stderr'): void {
    if (raise(this.#app, 'print', { text, stream }).defaultPrevented) return;

    if (!this.hold(text, stream)) this.#held.add(text, stream);
  }

  uncaught(error: unknown): boolean {
    return offerError(this.#app, error);
  }

  /** Gives the terminal back and unmounts the widgets. It is synchronous, and safe to repeat. */
  end(): void {
    const state = this.#state;
    if (state === 'ended') return;

    this.#state = 'ended';
    this.#scheduler.stop();
    this.#timers.stop();
    this.#reader.end();
    if (this.interrupted) this.#typedAhead.length = 0;
    if (state === 'showing') this.guard(() => this.#lastFrame());

    if (state === 'showing') this.#giveBack('exit');
    if (state === 'away') this.#device.close('exit');

    this.guard(() => this.stage.stack.closeAll());
    this.guard(() => raise(this.#app, 'exit'));
    this.#finished(this.#failure);
  }

  #crash(error: unknown): void {
    this.#failure ??= { error };
    this.end();
  }

  /** Returns false if that failed, which no listener can mend. */
  #take(): boolean {
    const device = this.#device;
    try {
      const size = device.size();
      device.open(this);
      this.#state = 'showing';
      this.#occupying = device.interactive;
      this.stage.resize(size, this.#inline);
      this.#outlet.enter();
    } catch (error) {
      this.#crash(error);
    }
    return this.#state === 'showing';
  }

  #comeBack(): void {
    if (this.#state === 'away') this.#take();
    this.#scheduler.release();
  }

  #giveBack(reason: 'exit' | 'handOver'): void {
    if (reason === 'handOver') this.#state = 'away';
    this.#reader.stop();
    this.#outlet.leave(reason);
    this.#occupying = false;

    this.#device.close(reason);
    this.drain();
    this.#hasHeldLines = false;
    for (const printed of this.#held.take()) printOn(this.#device, printed);
  }

  #receive(input: Input): void {
    if (this.#state !== 'ended') this.guard(() => this.dispatch(input));
    else if (this.#inline && !this.interrupted && (input.type === 'key' || input.type === 'paste'))
      this.#typedAhead.push(input);
  }

  dispatch(given: Input): void {
    if (this.#state !== 'showing') return;

    const input = this.#outlet.hear?.(given) ?? given;
    if (input.type === 'key') this.#press(input);
    else if (input.type === 'mouse') this.stage.point(input);
    else if (input.type === 'paste') this.stage.keyboard.paste(input);
    else if (input.type === 'background') this.#learnBackground(input.rgb);

    const fromUser = input.type === 'key' || input.type === 'mouse' || input.type === 'paste';
    if (fromUser && this.#state === 'showing' && hasListeners(this.#app, 'afterInput'))
      raise(this.#app, 'afterInput');
  }

  #press(input: KeyInput): void {
    const { key } = input;
    this.interrupted = key === 'ctrl+c';
    try {
      if (!this.stage.keyboard.press(input)) return;

      if (key === 'ctrl+c') this.#app.exit();
      else if (key === 'ctrl+z') this.suspend();
      else this.#outlet.unclaimed?.(key);
    } finally {
      this.interrupted &&= this.#state === 'ended';
    }
  }

  #learnBackground(rgb: number): void {
    this.#terminalBackground = rgb;
    this.applyTheme();
  }

  #frame(): void {
    const started = hasListeners(this.#app, 'frame') ? performance.now() : undefined;
    if (!this.guard(() => this.#update())) {
      // A listener threw in the middle of it, and the app goes on.
      this.stage.repaint();
      this.#scheduler.request();
    }
    if (this.#state !== 'showing') return;

    this.#written = 0;
    this.#printHeldLines();
    this.#outlet.frame();
    if (started !== undefined)
      raise(this.#app, 'frame', { bytes: this.#written, ms: performance.now() - started });
  }

  /** Shows the finished lines that are held, if there is a place for them now. */
  #printHeldLines(): boolean {
    if (!this.#hasHeldLines || !this.#outlet.printsAtOnce) return false;

    this.#hasHeldLines = false;
    this.#outlet.print?.(this.#held.takeLines());
    return true;
  }

  #update(): void {
    if (this.#routeChanged) {
      this.#routeChanged = false;
      raise(this.#app, 'bindingsChange');
    }
    this.stage.update();
  }

  #write(bytes: Uint8Array): void {
    this.#written += bytes.length;
    if (this.#device.write(bytes) || this.#congested) return;

    this.#congested = true;
    this.#scheduler.hold();
  }

  /** What stays behind must have the last changes in it. */
  #lastFrame(): void {
    const { stack } = this.stage;
    if (this.#inline) stack.closeScreens();
    for (const layer of stack.layers) if (layer.kind === 'preview') stack.requestClose(layer);

    this.#update();
    this.#printHeldLines();
    this.#outlet.lastFrame();
  }
}
