import type { Input } from '../../input/events.ts';
import { KITTY_KEYBOARD, SIDE_MARGINS_MODE, SYNCHRONIZED_MODE } from '../../output/escapes.ts';
import { Terminal } from '../../output/terminal.ts';
import type { Point } from '../../screen/geometry.ts';
import type { GraphicsReport } from '../../screen/graphics-report.ts';
import type { DrawnImage } from '../../screen/pixels.ts';
import type { AppProps } from '../app-props.ts';
import { transcribeStage } from '../printing.ts';
import type { Outlet, Wiring } from './outlet.ts';

const XTERM_JS_VERSION = 276;

/** Shows the stage's cells on a terminal: on the whole of it, or inline under what it has printed. */
export class ScreenOutlet implements Outlet {
  readonly #wiring: Wiring;
  readonly #settings: Pick<AppProps, 'mouse' | 'windowTitle'>;
  #terminal: Terminal;
  /** Whether it draws under the prompt. An inline app does not while it has a screen open. */
  #inline: boolean;
  #hasKittyKeys = false;
  /** The terminal's row on which an inline app begins. */
  #top = 0;

  constructor(wiring: Wiring, settings: Pick<AppProps, 'mouse' | 'windowTitle'>) {
    const { stage, features, inline } = wiring;
    this.#inline = inline;
    this.#wiring = wiring;
    this.#settings = settings;
    this.#terminal = new Terminal(stage.painter.screen, features, inline);
    stage.painter.surface.numberImage = (image) => this.#numberImage(image);
  }

  get printsAtOnce(): boolean {
    return this.#wiring.inline && !this.#wiring.stage.stack.hasScreen;
  }

  enter(): void {
    this.#enter(!this.#wiring.device.outputOnly);
  }

  resized(): void {
    this.#terminal.resized(this.#wiring.device.size().width);
  }

  /** Replies come after the first frame, which never waits for them. */
  hear(input: Input): Input {
    const { features, requestFrame } = this.#wiring;
    if (input.type === 'mouse') return { ...input, y: input.y - this.#top };

    if (input.type === 'mode') {
      if (input.mode === SYNCHRONIZED_MODE) features.synchronized = input.settable;
      if (input.mode === SIDE_MARGINS_MODE) features.sideMargins = input.settable;
    } else if (input.type === 'graphics') {
      this.#hearGraphics(input);
    } else if (input.type === 'kitty') {
      this.#hasKittyKeys = true;
      this.#terminal.setMode(KITTY_KEYBOARD, true);
      requestFrame();
    } else if (input.type === 'model') {
      if (input.model === 0 && input.version === XTERM_JS_VERSION) features.rewrapping = 'xterm.js';
    } else if (input.type === 'cursor' && this.#inline) {
      this.#top = input.y;
    }
    return input;
  }

  print(lines: string): void {
    this.#switchScreen();
    this.#terminal.print(lines);
    if (this.#terminal.isFull) this.#send();
  }

  frame(): void {
    this.#switchScreen();
    this.#terminal.setTitle(this.#settings.windowTitle);
    this.#show(this.#wiring.stage.caret());
  }

  lastFrame(): void {
    const { stage, device, features, inline } = this.#wiring;
    const { width, height } = device.size();

    this.#switchScreen();
    if (inline && stage.contentHeight > height)
      this.#terminal.print(transcribeStage(stage, width, features));
    else this.#show(undefined, true);
  }

  leave(reason: 'exit' | 'handOver'): void {
    this.#terminal.leave(reason === 'handOver');
    this.#send();
  }

  #enter(ask: boolean): void {
    const { device } = this.#wiring;
    const { mouse } = this.#settings;
    const takesMouse = mouse === 'on' || (mouse === 'auto' && !this.#inline);
    this.#terminal.enter({
      width: device.size().width,
      mouse: takesMouse && !device.outputOnly,
      ask,
    });
  }

  /** Takes an inline app to the alternate screen when it has opened a screen, and back after it. */
  #switchScreen(): void {
    if (this.#inline === this.printsAtOnce) return;

    const { stage, features } = this.#wiring;
    this.#terminal.leave(true);
    this.#send();

    this.#inline = !this.#inline;
    this.#top = 0;
    this.#terminal = new Terminal(stage.painter.screen, features, this.#inline);
    this.#enter(false);
    this.#terminal.setMode(KITTY_KEYBOARD, this.#hasKittyKeys);
  }

  /** The terminal is asked about pixels only when the first image is drawn. */
  #numberImage(image: DrawnImage): number {
    const { device, features, stage } = this.#wiring;
    if (!features.mayHaveGraphics || features.colors === 0 || device.outputOnly) return 0;

    const terminal = this.#terminal;
    const graphics =
      terminal.graphics ?? terminal.startGraphics(stage.painter.surface, () => device.size());
    return graphics.number(image);
  }

  #hearGraphics(report: GraphicsReport): void {
    if (this.#terminal.graphics?.hear(report)) this.#wiring.stage.repaint();
    this.#wiring.requestFrame();
  }

  #show(caret: Point | undefined, isLast = false): void {
    this.#terminal.frame(this.#wiring.stage.painter.changes, caret, isLast);
    this.#send();
  }

  #send(): void {
    const bytes = this.#terminal.take();
    if (bytes.length > 0) this.#wiring.write(bytes);
  }
}
