import type { App, Description, Widget } from '@mullion/core';
import type { Answer, Numbered, Request, Settings } from './protocol.ts';
import { nextTurn } from './real-time.ts';
import { TappedDevice } from './tapped-device.ts';
import type { TestClock } from './test-clock.ts';

/** A frame's listeners may ask for another, as a list does that learns its size. */
const SETTLING_ROUNDS = 2;

/** Beyond these only the last is painted, or an hour of a live app would take minutes. */
const FRAMES_IN_AN_ADVANCE = 100;

/** The harness's end inside one app. It uses the app's public API, and none of core's code. */
export class Agent {
  readonly #app: App;
  readonly #clock: TestClock;
  readonly #device: TappedDevice;
  /** Describing these at each key would be slow, and they will not turn into text boxes. */
  readonly #takeNoText = new WeakSet<Widget>();
  #queue: Promise<void> = Promise.resolve();
  #ownMaxFps: number | undefined;

  /** The app must not be running yet. */
  constructor(app: App, clock: TestClock, settings: Settings) {
    this.#app = app;
    this.#clock = clock;
    this.#device = new TappedDevice(app.device, {
      serve: (request) => {
        const { spell } = this.#device;
        this.#queue = this.#queue.then(() => this.#serve(request, spell));
      },
      isSecretFocused: () => this.#isSecretFocused(),
      describe: () => unlessItThrows(() => JSON.parse(JSON.stringify(app.describe()))),
    });
    app.device = this.#device;
    app.clock = clock;

    app.on('start', () => this.#limitFrames());
    if (!settings.reportErrors) return;

    app.on('error', ({ error, widget, fatal }) => {
      // Such an error is either taken by the app, or ends it.
      if (fatal) return;

      const stack = String(error?.stack ?? error);
      const name = widget.constructor.name || 'Widget';
      this.#device.notify({ type: 'error', widget: name, stack });
    });
  }

  async #serve(request: Numbered<Request>, spell: number | undefined): Promise<void> {
    let answer: Answer;
    try {
      await this.#perform(request);
      await this.#settle();
      answer = this.#answer(request);
    } catch (error) {
      answer = { type: 'answer', failure: String((error as Error)?.stack ?? error) };
    }

    // Once the terminal has been given back, the harness has stopped waiting.
    if (spell !== undefined && spell === this.#device.spell) {
      this.#device.notify({ ...answer, id: request.id });
    }
  }

  async #perform(request: Request): Promise<void> {
    const clock = this.#clock;
    if (request.type === 'resume') clock.resume();
    else if (['freeze', 'advance', 'setTime'].includes(request.type)) clock.freeze();
    this.#limitFrames();

    if (request.type === 'resize') await this.#device.resizedTo(request);
    if (request.type === 'setTime') clock.set(request.ms);
    if (request.type === 'advance') {
      await this.#device.limitingFrames(FRAMES_IN_AN_ADVANCE, () => clock.advance(request.ms));
    }
  }

  async #settle(): Promise<void> {
    for (let round = 0; round < SETTLING_ROUNDS; round++) {
      await nextTurn();
      this.#app.flush();
    }
  }

  #answer(request: Request): Answer {
    const app = this.#app;
    const nextTimer = this.#clock.frozen ? this.#clock.untilNext() : undefined;
    if (request.type !== 'describe') return { type: 'answer', nextTimer };

    // What JSON cannot hold throws here, where it can be reported.
    const description = JSON.parse(JSON.stringify(app.describe()));
    const inlineRows = app.mode === 'inline' ? app.screen.lines() : undefined;
    return { type: 'answer', nextTimer, description, inlineRows };
  }

  /** A secret field is a text box that does not tell its value. */
  #isSecretFocused(): boolean {
    const { focused } = this.#app;
    if (!focused || this.#takeNoText.has(focused)) return false;

    const description = unlessItThrows(() => focused.describe());
    if (description?.role !== 'textbox') this.#takeNoText.add(focused);
    return description?.role === 'textbox' && description.value === undefined;
  }

  /** On a frozen clock, a frame that waited for its turn would wait for ever. */
  #limitFrames(): void {
    const app = this.#app;
    if (this.#clock.frozen && app.maxFps !== Infinity) {
      this.#ownMaxFps = app.maxFps;
      app.maxFps = Infinity;
    } else if (!this.#clock.frozen && this.#ownMaxFps !== undefined) {
      app.maxFps = this.#ownMaxFps;
      this.#ownMaxFps = undefined;
    }
  }
}

/** A description that the test did not ask for must not break the app. */
function unlessItThrows(describe: () => Description): Description | undefined {
  try {
    return describe();
  } catch {
    return undefined;
  }
}
