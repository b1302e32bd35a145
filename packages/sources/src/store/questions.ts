import type { Dispose, Host } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { formatSpan } from '@mullion/data/time/spans.ts';
import { Refusal } from '../http/request.ts';

/** As many as a browser sends to one server. */
const AT_ONCE = 6;

export interface Question<Data> {
  /** Questions with the same one have the same answer. */
  readonly key: string;
  /** Questions with the same one differ only in the time that they are about. */
  readonly topic?: string;
  readonly timeout: number;
  /** Who is asked. One that says to wait is asked nothing until then. */
  readonly server: { readonly url?: string | null | undefined };
  ask(signal: AbortSignal): Promise<Data>;
}

export interface Outcome<Data> {
  readonly data?: Data;
  readonly failure?: string;
  /** The milliseconds from sending to reading. */
  readonly took: number;
}

/** One user's hold on an answer. The answer is forgotten, or cancelled, when the last lets go. */
export interface Hold<Data> {
  readonly key: string;
  readonly outcome: Outcome<Data> | undefined;
  readonly release: Dispose;
}

/** A moment that all who refresh at about the same time ask about, so that they ask the same. */
export interface Round {
  readonly time: number;
  readonly serial: number;
}

interface Entry {
  readonly question: Question<unknown>;
  readonly users: Set<() => void>;
  readonly controller: AbortController;
  outcome?: Outcome<unknown>;
}

const ofApp = new WeakMap<Host, Questions>();

/** What an app asks of ranged sources. Equal questions go out once, and few at a time. */
export class Questions {
  readonly #app: Host;
  readonly #entries = new Map<string, Entry>();
  readonly #waiting = new Set<Entry>();
  readonly #waits = new Map<unknown, { until: number; cause: string }>();
  #running = 0;
  #round: Round = { time: -Infinity, serial: 0 };

  static of(app: Host): Questions {
    if (!ofApp.has(app)) ofApp.set(app, new Questions(app));
    return ofApp.get(app)!;
  }

  private constructor(app: Host) {
    this.#app = app;
  }

  /** The current round, which is a new one if the last is so many milliseconds old. */
  round(maxAge: number): Round {
    const time = this.#app.clock.now();
    if (Math.abs(time - this.#round.time) >= maxAge) {
      this.#round = { time, serial: this.#round.serial + 1 };
    }
    return this.#round;
  }

  /** Those on a topic that someone holds, and that have not failed. One may do in place of a new one. */
  on<Kind extends Question<unknown>>(topic: string): Kind[] {
    return [...this.#entries.values()]
      .filter(({ question, outcome }) => question.topic === topic && outcome?.failure === undefined)
      .map(({ question }) => question as Kind);
  }

  /** `answered` is called later, unless the hold has its outcome already. */
  hold<Data>(question: Question<Data>, answered: () => void): Hold<Data> {
    const { key } = question;
    const entry = this.#entries.get(key) ?? this.#add(question);
    const user = (): void => answered();
    entry.users.add(user);

    return {
      key,
      get outcome() {
        return entry.outcome as Outcome<Data> | undefined;
      },
      release: () => {
        if (!entry.users.delete(user) || entry.users.size > 0) return;

        this.#entries.delete(key);
        this.#waiting.delete(entry);
        entry.controller.abort();
      },
    };
  }

  #add(question: Question<unknown>): Entry {
    const entry: Entry = { question, users: new Set(), controller: new AbortController() };
    this.#entries.set(question.key, entry);
    this.#waiting.add(entry);

    // Not at once: what is asked for and given up in one turn is never sent.
    queueMicrotask(() => this.#proceed());
    return entry;
  }

  #proceed(): void {
    for (const entry of this.#waiting) {
      if (this.#running >= AT_ONCE) return;

      this.#waiting.delete(entry);
      void this.#send(entry);
    }
  }

  async #put({ server: { url }, ask }: Question<unknown>, signal: AbortSignal): Promise<unknown> {
    const { clock } = this.#app;
    const wait = this.#waits.get(url);
    if (wait && clock.now() < wait.until) throw new Error(wait.cause);

    try {
      return await ask(signal);
    } catch (error) {
      if (!(error instanceof Refusal && error.retryAfter)) throw error;

      const cause = `${error.message} It asks for a wait of ${formatSpan(error.retryAfter)}.`;
      this.#waits.set(url, { until: clock.now() + error.retryAfter, cause });
      throw new Error(cause);
    }
  }

  async #send(entry: Entry): Promise<void> {
    const { question, controller, users } = entry;
    const { clock } = this.#app;
    const began = clock.now();
    const cancel = this.#app.after(question.timeout, () => controller.abort());
    let result: Omit<Outcome<unknown>, 'took'>;

    this.#running++;
    try {
      result = { data: await this.#put(question, controller.signal) };
    } catch (error) {
      const isLate = controller.signal.aborted;
      result = {
        failure: isLate ? `No answer in ${formatSpan(question.timeout)}.` : messageOf(error),
      };
    }
    this.#running--;
    cancel();

    entry.outcome = { ...result, took: clock.now() - began };
    this.#proceed();
    for (const user of [...users]) if (users.has(user)) user();
  }
}
