import type { Input, Reply } from '../input/events.ts';
import { KITTY_KEYBOARD, SIDE_MARGINS_MODE, SYNCHRONIZED_MODE } from '../output/escapes.ts';
import { type Features, featuresOf } from '../output/features.ts';
import { plainFrame } from '../output/plain-frame.ts';
import { Terminal } from '../output/terminal.ts';
import type { Receiver } from '../route/routing.ts';
import type { Point } from '../screen/geometry.ts';
import { tallestScreen } from '../screen/grid.ts';
import { Palette } from '../screen/palette.ts';
import { Picture } from '../screen/picture.ts';
import { hasListeners, raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import type { AppProps } from './app-props.ts';
import type { Device, DeviceListener } from './device.ts';
import { HeldOutput } from './held-output.ts';
import { InputReader } from './input-reader.ts';
import { Scheduler } from './scheduler.ts';
import { Stage } from './stage.ts';
import type { Timers } from './timers.ts';

type Owner = Readonly<AppProps> & Host & Receiver;

/** Anything can be thrown, `undefined` too, so what was thrown is kept in a box. */
export interface Failure {
  readonly error: unknown;
}

/** One run of an app. It wires the device to the stage, and the stage back to the device. */
export class Session implements DeviceListener {
  readonly stage: Stage;
  readonly picture: Picture;

  readonly #app: Owner;
  readonly #device: Device;
  readonly #timers: Timers;
  readonly #finished: (failure: Failure | undefined) => void;
  readonly #features: Features;
  readonly #interactive: boolean;
  readonly #inline: boolean;
  readonly #terminal: Terminal;
  readonly #scheduler: Scheduler;
  readonly #reader: InputReader;
  readonly #held = new HeldOutput();

  #state: 'new' | 'showing' | 'away' | 'ended' = 'new';
  #congested = false;
  #routeChanged = false;
  #failure: Failure | undefined;
  #terminalBackground: number | undefined;
  /** The terminal's row on which an inline app begins. */
  #top = 0;

  constructor(app: Owner, timers: Timers, finished: (failure: Failure | undefined) => void) {
    this.#app = app;
    this.#device = app.device;
    this.#timers = timers;
    this.#finished = finished;
    this.#features = featuresOf(app.device.env);
    this.#interactive = app.device.interactive;
    this.#inline = app.mode === 'inline';

    this.#scheduler = new Scheduler(app.clock, app, () => this.guard(() => this.#frame()));
    this.#reader = new InputReader(app.clock, app, (input) =>
      this.guard(() => this.dispatch(input)),
    );
    this.stage = new Stage(app, {
      invalidated: () => this.#scheduler.request(),
      routeChanged: () => this.routeChanged(),
      failed: (widget, error) => {
        // An error that nobody hears of would pass for success.
        if (!hasListeners(app, 'error')) this.#failure ??= { error };
        raise(app, 'error', { error, widget });
      },
    });

    const { painter } = this.stage;
    painter.scratch.display = {
      colors: this.#interactive ? this.#features.colors : 0,
      charset: this.#features.charset,
    };
    this.stage.focus.enabled = this.#interactive;
    this.picture = new Picture(painter.screen);
    this.#terminal = new Terminal(painter.screen, this.#features, this.#inline);
    this.#scheduler.hold();
  }

  start(): void {
    this.guard(() => {
      this.applyTheme();
      this.#take();
      this.#timers.start(this.#app.clock);
      this.stage.stack.open(this.#app.root, 'base');
      raise(this.#app, 'start');
      this.#scheduler.release();
    });
  }

  /** Runs users' code. If it throws, the terminal is given back and `run` rejects. */
  guard(action: () => unknown): void {
    try {
      const result = action();
      if (result instanceof Promise) result.catch((error) => this.#crash(error));
    } catch (error) {
      this.#crash(error);
    }
  }

  applyTheme(): void {
    this.stage.painter.scratch.palette = new Palette(this.#app.theme, this.#terminalBackground);
    this.stage.repaint();
  }

  routeChanged(): void {
    this.#routeChanged = true;
    this.#scheduler.request();
  }

  bell(): void {
    if (this.#interactive) this.#terminal.bell();
    this.#scheduler.request();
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
      // A Ctrl+C that was meant for a blocking child is still waiting to be read as our signal.
      const { clock } = this.#app;
      await new Promise<void>((resolve) => clock.soon(() => clock.soon(resolve)));
      this.#comeBack();
    }
  }

  // What the device reports.

  input(bytes: Uint8Array): void {
    this.#scheduler.hold();
    this.#reader.read(bytes);
    this.#scheduler.release();
  }

  resize(): void {
    this.guard(() => {
      const size = this.#device.size();
      this.stage.resize(size, this.#inline);
      this.#terminal.forget();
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

    this.#held.add(text, stream);
    if (this.#inline) this.#scheduler.request();
  }

  /** Gives the terminal back and unmounts the widgets. It is synchronous, and safe to repeat. */
  end(): void {
    const state = this.#state;
    if (state === 'ended') return;

    this.#state = 'ended';
    this.#scheduler.stop();
    this.#timers.stop();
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

  #take(): void {
    const device = this.#device;
    const size = device.size();
    device.open(this);
    this.#state = 'showing';

    // A pipe has no last row, so an inline app is written whole.
    const unlimited = this.#inline && !this.#interactive;
    this.stage.resize(unlimited ? tallestScreen(size.width) : size, this.#inline);
    if (!this.#interactive) return;

    const ask = !device.outputOnly;
    const { mouse } = this.#app;
    this.#terminal.enter({
      width: size.width,
      mouse: ask && (mouse === 'on' || (mouse === 'auto' && !this.#inline)),
      ask,
    });
  }

  #comeBack(): void {
    if (this.#state === 'away') this.guard(() => this.#take());
    this.#scheduler.release();
  }

  #giveBack(reason: 'exit' | 'handOver'): void {
    if (reason === 'handOver') this.#state = 'away';
    this.#reader.stop();
    if (this.#interactive) {
      this.#terminal.leave(reason === 'handOver');
      this.#device.write(this.#terminal.take());
    }

    this.#device.close(reason);
    this.drain();
    for (const { text, stream } of this.#held.take()) this.#device.print?.(text, stream);
  }

  dispatch(input: Input): void {
    if (this.#state !== 'showing') return;

    if (input.type === 'key') {
      if (!this.stage.keyboard.press(input)) return;
      if (input.key === 'ctrl+c') this.#app.exit();
      if (input.key === 'ctrl+z') this.suspend();
    } else if (input.type === 'mouse') {
      this.stage.point({ ...input, y: input.y - this.#top });
    } else if (input.type === 'paste') {
      this.stage.keyboard.paste(input);
    } else {
      this.#learn(input);
    }
  }

  /** Replies come after the first frame, which never waits for them. */
  #learn(reply: Reply): void {
    if (reply.type === 'mode') {
      if (reply.mode === SYNCHRONIZED_MODE) this.#features.synchronized = reply.settable;
      if (reply.mode === SIDE_MARGINS_MODE) this.#features.sideMargins = reply.settable;
    } else if (reply.type === 'kitty') {
      this.#terminal.setMode(KITTY_KEYBOARD, true);
      this.#scheduler.request();
    } else if (reply.type === 'background') {
      this.#terminalBackground = reply.rgb;
      this.applyTheme();
    } else if (this.#inline) {
      this.#top = reply.y;
    }
  }

  #frame(): void {
    const started = hasListeners(this.#app, 'frame') ? performance.now() : undefined;
    this.#update();
    if (this.#state !== 'showing') return;

    const bytes = this.#interactive ? this.#show(this.stage.caret()) : 0;
    if (started !== undefined)
      raise(this.#app, 'frame', { bytes, ms: performance.now() - started });
  }

  #update(): void {
    if (this.#routeChanged) {
      this.#routeChanged = false;
      raise(this.#app, 'bindingsChange');
    }
    this.stage.update();
  }

  #show(caret: Point | undefined): number {
    this.#terminal.frame(
      this.stage.painter.changes,
      caret,
      this.#inline ? this.#held.takeLines() : '',
    );

    const bytes = this.#terminal.take();
    if (bytes.length > 0 && !this.#device.write(bytes) && !this.#congested) {
      this.#congested = true;
      this.#scheduler.hold();
    }
    return bytes.length;
  }

  /** What stays behind must have the last changes in it. */
  #lastFrame(): void {
    this.#update();
    if (this.#interactive) this.#show(undefined);
    else this.#device.write(Buffer.from(plainFrame(this.picture, this.#features)));
  }
}
