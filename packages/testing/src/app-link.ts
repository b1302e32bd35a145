import type { Description } from '@mullion/core';
import { type Answer, Decoder, encode, type Notice, type Request } from './agent/protocol.ts';

interface Ends {
  /** Gets the program's own output: an app's frames whole, and none of the agent's messages. */
  show(text: string): void;
  send(text: string): void;
  failed(error: Error): void;
  /** An app has taken the terminal, or given it back. */
  changed(): void;
}

/** The harness's end of the handshake with whichever Mullion app has the terminal. */
export class AppLink {
  /** How many inputs have gone to a secret field. */
  secretInputs = 0;
  /** The widgets of the last app, as they were when it gave the terminal back. */
  lastDescription: Description | undefined;

  readonly #ends: Ends;
  readonly #decoder = new Decoder<Notice>();
  readonly #waiting = new Map<number, (answer: Answer | undefined) => void>();
  #state: 'open' | 'closing' | 'closed' = 'closed';
  #frame: string | undefined;
  #lastId = 0;
  #caughtUp = true;
  #nextTimer: number | undefined;

  constructor(ends: Ends) {
    this.#ends = ends;
  }

  /** Whether an app has the terminal, and will answer. */
  get isOpen(): boolean {
    return this.#state !== 'closed';
  }

  /** Whether the app is known to have handled all that the terminal has told it. */
  get isCaughtUp(): boolean {
    return this.#state === 'closed' || this.#caughtUp;
  }

  /** How far off the next timer was at the last answer, if the clock is frozen. */
  get nextTimer(): number | undefined {
    return this.isOpen ? this.#nextTimer : undefined;
  }

  receive(chunk: string, more = true): void {
    for (const part of this.#decoder.read(chunk, more)) {
      if (typeof part !== 'string') this.#handle(part);
      else if (this.#frame === undefined) this.#ends.show(part);
      else this.#frame += part;
    }
  }

  /** Sends the terminal's answer to a query. The app may paint again when it has read it. */
  reply(text: string): void {
    this.#caughtUp = false;
    this.#ends.send(text);
  }

  /**
   * Resolves when the app has done what is asked, and has handled and painted all input so far.
   * The result is `undefined` if there is no app, or if it gave the terminal back first.
   */
  async ask(request: Request): Promise<Answer | undefined> {
    const answer = await this.#exchange(request);
    while (!this.isCaughtUp) await this.#exchange({ type: 'settle' });

    if (answer?.failure) throw new Error(`The app could not ${request.type}: ${answer.failure}`);
    return answer;
  }

  /** The program has gone. */
  end(): void {
    this.receive('', false);
    this.#handle({ type: 'end' });
    this.#handle({ type: 'closed' });
  }

  #exchange(request: Request): Promise<Answer | undefined> {
    if (this.#state === 'closed') return Promise.resolve(undefined);

    const id = ++this.#lastId;
    return new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      this.#caughtUp = true;
      if (this.#state === 'open') this.#ends.send(encode({ ...request, id }));
    });
  }

  #handle(notice: Notice): void {
    switch (notice.type) {
      case 'begin':
        this.#frame = '';
        break;
      case 'end': {
        const frame = this.#frame;
        this.#frame = undefined;
        if (frame) this.#ends.show(frame);
        break;
      }
      case 'answer':
        this.#nextTimer = notice.nextTimer;
        this.#waiting.get(notice.id)?.(notice);
        this.#waiting.delete(notice.id);
        break;
      case 'error':
        this.#ends.failed(widgetError(notice.widget, notice.stack));
        break;
      case 'secret':
        this.secretInputs++;
        break;
      case 'closing':
        this.lastDescription = notice.description;
        this.#enter('closing');
        break;
      default:
        this.#enter(notice.type);
    }
  }

  #enter(state: 'open' | 'closing' | 'closed'): void {
    this.#state = state;
    this.#caughtUp = false;
    if (state === 'open') this.lastDescription = undefined;
    if (state === 'closing') return;

    for (const resolve of this.#waiting.values()) resolve(undefined);
    this.#waiting.clear();
    this.#ends.changed();
  }
}

function widgetError(widget: string, stack: string): Error {
  const [summary] = stack.split('\n');
  const cause = Object.assign(new Error(summary), { stack });
  return new Error(`A ${widget} threw while it was measured or drawn: ${summary}`, { cause });
}
