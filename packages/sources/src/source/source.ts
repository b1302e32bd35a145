import { check, type Dispose, Emitter, type Host, is, type Rule } from '@mullion/core';
import { type Layout, type Selection, selectionRule } from '@mullion/data/read/selection.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import {
  backoff,
  type Failure,
  SourceError,
  timeoutFailure,
  toFailure,
  withWait,
} from './failure.ts';
import type { WholeFile } from './whole-file.ts';

export const DEFAULT_INTERVAL = 1000;
export const DEFAULT_TIMEOUT = 10_000;

export interface Timing {
  /**
   * The milliseconds from the start of one sample to the start of the next.
   * @defaultValue `1000`
   */
  interval: number;
  /**
   * The milliseconds that a sample may take. Lines that stop coming for so long are stale.
   * @defaultValue `10_000`
   */
  timeout: number;
}

export const timingFields: Readonly<Record<keyof Timing, Rule>> = {
  interval: is.number({ min: 1 }),
  timeout: is.number({ min: 1 }),
};

export interface Sample<Value = unknown> {
  /** By the app's clock. */
  readonly time: number;
  readonly value: Value;
  /** It dates from before the source was started, so it raises no alert. */
  readonly past?: boolean;
  /** What a reader should know of it, such as that series were left out. */
  readonly note?: string | undefined;
}

/** @internal Lines as a terminal would show them, where a carriage return ends a sample but not a row. */
interface Printout {
  readonly rows: readonly Sample[];
  /** The row that has yet to end. It is `past` if it ends a file that seems to be complete. */
  readonly open?: OpenRow | undefined;
  /** It comes from stderr, which gives no samples. */
  readonly isComplaint?: boolean | undefined;
  /** Which of a source's files it comes from. */
  readonly part?: number | undefined;
}

/** A row that has yet to end. */
export interface OpenRow extends Sample {
  /** Its part after the last carriage return. */
  readonly line?: string | undefined;
}

/** @internal A printout, with the samples that came in it. */
export interface Print extends Printout {
  readonly samples: readonly Sample[];
}

export interface SourceEvents<Value> {
  /** Each sample, oldest first. */
  sample: Sample<Value>;
  /** An attempt failed. The source tries again by itself. */
  failure: { readonly message: string };
  /** Follows each batch of samples, each failure, and the end of the input. */
  change: Record<never, never>;
  /** @internal Follows the samples of a batch of lines. */
  print: Print;
}

/** One go at getting data. */
export interface Attempt<Value> {
  readonly app: Host;
  /** Aborted when the attempt has run out of time, or the source is stopped. */
  readonly signal: AbortSignal;
  /** Aborted when the source is stopped: for what is kept open from one attempt to the next. */
  readonly stopped: AbortSignal;
  /** Hands over samples. Even none says that the source is well. */
  deliver(samples: readonly Sample<Value>[], printout?: Printout): void;
}

/** What one kind of source does. `Source` sees to the rest. */
export interface Driver<Value> {
  /** `'polled'` gives one sample for each attempt, in time. The others give lines as they come. */
  readonly kind: 'polled' | 'lines' | 'input';
  /** An `'input'` is read once, to its end. The others are tried again and again. */
  collect(attempt: Attempt<Value>): Promise<void>;
  readonly file?: WholeFile;
  readonly paths?: readonly string[];
}

/** A source, and the part of its samples that a panel shows. */
export interface Feed {
  readonly source: Source;
  readonly selection: Selection & Layout;
}

/**
 * Gets data again and again, never twice at once, and waits longer after each failure. A `Panel`
 * starts and stops its own sources. Without one, call `start`.
 *
 * @example
 * const uptime = fromCommand('uptime', { interval: 5000 });
 * uptime.on('sample', ({ value }) => { text.content = value; });
 * uptime.start(app);
 */
export class Source<Value = unknown> extends Emitter<SourceEvents<Value>> {
  readonly interval: number;
  readonly timeout: number;
  /** @internal */
  readonly kind: Driver<Value>['kind'];
  /** @internal All of the file that its lines are from. */
  readonly file: WholeFile | undefined;
  /** @internal The files that its lines are from. */
  readonly paths: readonly string[] | undefined;
  /** @internal How many have begun. */
  attempts = 0;
  /** @internal Why the last attempt failed, until one succeeds. */
  error: Failure | undefined;
  /** @internal Whether its samples are a command's output, which the inspector shows if it cannot be read. */
  isCommand = false;
  /** @internal The milliseconds that its last good poll took. */
  took = 0;

  readonly #driver: Driver<unknown>;
  #users = 0;
  #stopper: AbortController | undefined;
  /** Aborted to end the wait for the next attempt. */
  #waker: AbortController | undefined;
  #failures = 0;
  /** When a server that refused may be asked again. It outlasts a stop, as in a reload. */
  #notBefore = -Infinity;
  #ended = false;
  #latest: Sample<Value> | undefined;

  /** @internal */
  constructor(driver: Driver<Value>, timing?: { [K in keyof Timing]?: number | null }) {
    super();
    this.#driver = driver;
    this.kind = driver.kind;
    this.file = driver.file;
    this.paths = driver.paths;
    this.interval = timing?.interval ?? DEFAULT_INTERVAL;
    this.timeout = timing?.timeout ?? DEFAULT_TIMEOUT;
  }

  get latest(): Sample<Value> | undefined {
    return this.#latest;
  }

  /** Why the last attempt failed, until one succeeds. */
  get failure(): string | undefined {
    return this.error?.message;
  }

  /** Whether its input has come to an end, as only stdin does. */
  get ended(): boolean {
    return this.#ended;
  }

  /** @internal The milliseconds without a sample after which its record has a gap. */
  get patience(): number {
    return this.kind === 'polled' ? 2 * (this.interval + this.timeout) : this.timeout;
  }

  /** Samples from now until the app ends, or until all who started it have called what it returns. */
  start(app: Host): Dispose {
    check('Source.start: app', app, is.object);

    let using = true;
    const release = (): void => {
      if (!using) return;

      using = false;
      stopListening();
      if (--this.#users === 0) this.#stopper?.abort();
    };
    const stopListening = app.on('exit', release);

    if (this.#users++ === 0) {
      this.#stopper = new AbortController();
      void this.#repeat(app, this.#stopper.signal);
    }
    return release;
  }

  /**
   * A part of each sample, for a panel. However many there are, the source is sampled once.
   *
   * @example api.select({ field: 'queue.depth', label: 'waiting' });
   */
  select(selection: Selection & Layout): Feed {
    check('Source.select: selection', selection, selectionRule);
    return { source: this as Source, selection };
  }

  /** @internal Makes its next attempt now, unless one is under way or its server has asked for a wait. */
  refresh(): void {
    this.#waker?.abort();
  }

  async #repeat(app: Host, stopped: AbortSignal): Promise<void> {
    while (!stopped.aborted) {
      const began = monotonicTime(app.clock);
      if (began < this.#notBefore) {
        await wait(app, this.#notBefore - began, stopped);
        continue;
      }

      await this.#attempt(app, stopped);
      if (stopped.aborted) return;

      if (this.kind === 'input') {
        this.#ended = true;
        this.emit('change');
        return;
      }

      const taken = monotonicTime(app.clock) - began;
      const delay = this.#failures ? backoff(this.interval, this.#failures) : this.interval - taken;
      this.#waker = new AbortController();
      await wait(app, Math.max(0, delay), stopped, this.#waker.signal);
    }
  }

  /** Running out of time is reported at once, but the attempt is still waited for. */
  async #attempt(app: Host, stopped: AbortSignal): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const abort = (): void => controller.abort();
    stopped.addEventListener('abort', abort);
    this.attempts++;

    const giveUp = (): void => {
      abort();
      this.#fail(timeoutFailure(this.timeout));
    };
    const cancel = this.kind === 'polled' ? app.after(this.timeout, giveUp) : undefined;
    signal.addEventListener('abort', () => cancel?.());

    const began = monotonicTime(app.clock);
    const deliver = (samples: readonly Sample[], printout?: Printout): void => {
      if (signal.aborted) return;

      if (this.kind === 'polled') this.took = monotonicTime(app.clock) - began;
      this.#succeed(samples as readonly Sample<Value>[], printout);
    };

    try {
      await this.#driver.collect({ app, signal, stopped, deliver });
    } catch (error) {
      const pause = (error instanceof SourceError && error.retryAfter) || 0;
      const failure = toFailure(error);
      if (pause > 0) this.#notBefore = monotonicTime(app.clock) + pause;
      if (!signal.aborted) this.#fail(pause > this.interval ? withWait(failure, pause) : failure);
      // What a command printed before it ran out of time is known only once it has been ended.
      else if (this.error?.kind === 'timeout' && failure.detail) {
        this.error = { ...this.error, detail: failure.detail };
        if (!stopped.aborted) this.emit('change');
      }
    } finally {
      cancel?.();
      stopped.removeEventListener('abort', abort);
    }
  }

  #succeed(samples: readonly Sample<Value>[], printout: Printout = { rows: samples }): void {
    // A program that complains and ends, again and again, has not recovered in between.
    if (!printout.isComplaint) [this.#failures, this.error] = [0, undefined];
    this.#latest = samples.at(-1) ?? this.#latest;
    if (this.hasListenerFor('sample')) for (const sample of samples) this.emit('sample', sample);
    if (this.kind !== 'polled') this.emit('print', { ...printout, samples });
    this.emit('change');
  }

  #fail(error: Failure): void {
    this.#failures++;
    this.error = error;
    this.emit('failure', { message: error.message });
    this.emit('change');
  }
}

const oneFeed = is.either(
  is.instance(Source),
  is.shape(
    { source: is.instance(Source), selection: selectionRule },
    { required: ['source', 'selection'] },
  ),
);

export const feedRule: Rule = {
  expected: 'a source, a selection from one, or an array of one or more',
  test: (value) => [value].flat().length > 0 && [value].flat().every(oneFeed.test),
};

const wholeFeeds = new WeakMap<Source, Feed>();

/** A source by itself is always the same feed, so that its history is found again. */
export function feedOf(given: Source | Feed): Feed {
  if (!(given instanceof Source)) return given;
  if (!wholeFeeds.has(given)) wholeFeeds.set(given, given.select({}));
  return wholeFeeds.get(given)!;
}

/** Resolves after so long on the app's clock, or as soon as a signal is aborted. */
export function wait(app: Host, ms: number, ...signals: AbortSignal[]): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      cancel();
      for (const signal of signals) signal.removeEventListener('abort', finish);
      resolve();
    };
    const cancel = app.after(ms, finish);
    for (const signal of signals) signal.addEventListener('abort', finish);
  });
}
