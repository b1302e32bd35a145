import type { Dispose, Host } from '@mullion/core';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import type { DataSource } from '../data-source/data-source.ts';
import {
  type Failure,
  SourceError,
  timeoutFailure,
  toFailure,
  withWait,
} from '../source/failure.ts';

/** As many as a browser sends to one server. Each viewer has so many, so that none can hold up another. */
const PER_VIEWER = 6;
/** Past this many for all viewers together, each has only one. */
const PER_SOURCE = 18;

export interface Request<Data> {
  readonly source: DataSource;
  /** Requests to one source with the same key have the same answer. */
  readonly key: string;
  /** Requests with the same topic differ only in the time that they are about. */
  readonly topic?: string;
  readonly timeout: number;
  send(signal: AbortSignal): Promise<Data>;
}

export interface Outcome<Data> {
  readonly data?: Data;
  readonly failure?: Failure;
  /** When it came, on the monotonic clock. */
  readonly at: number;
  /** The milliseconds from sending to reading. */
  readonly took: number;
}

/** One user's interest in an answer. The answer is forgotten, or cancelled, when the last one is released. */
export interface Subscription<Data> {
  readonly outcome: Outcome<Data> | undefined;
  readonly release: Dispose;
}

/** A moment that all who refresh at about the same time ask about, so that their requests are equal. */
export interface Round {
  readonly time: number;
  /** The same moment on the monotonic clock. */
  readonly at: number;
  readonly serial: number;
}

interface Entry {
  readonly request: Request<unknown>;
  readonly subscribers: Set<{ readonly viewer: object; readonly answered: () => void }>;
  readonly controller: AbortController;
  readonly queuedAt: number;
  sentAt?: number;
  cancelTimer?: Dispose;
  outcome?: Outcome<unknown>;
}

/** All that concerns one data source. */
class Lane {
  readonly entries = new Map<string, Entry>();
  readonly topics = new Map<string | undefined, Set<Entry>>();
  readonly waiting = new Set<Entry>();
  /** The viewer that each request counts against. */
  readonly running = new Map<Entry, object>();
  /** How many of those each viewer has. */
  readonly loads = new WeakMap<object, number>();
  answeredAt = -Infinity;
  /** A server that has asked for a wait is sent nothing until it is over. */
  pause: { readonly until: number; readonly failure: Failure } | undefined;
}

const queues = new WeakMap<Host, RequestQueue>();

/** Sends an app's requests to its data sources: equal ones once, a few at a time, and each with a timeout. */
export class RequestQueue {
  readonly #app: Host;
  readonly #lanes = new WeakMap<DataSource, Lane>();
  readonly #rounds = new Map<number | undefined, Round>();
  #serial = 0;

  static of(app: Host): RequestQueue {
    if (!queues.has(app)) queues.set(app, new RequestQueue(app));
    return queues.get(app)!;
  }

  private constructor(app: Host) {
    this.#app = app;
  }

  /**
   * The current round, which is a new one if the last is `maxAge` milliseconds old. Queries with an
   * `interval` of their own have rounds of their own.
   */
  round(maxAge: number, interval?: number): Round {
    const at = this.#now();
    const last = this.#rounds.get(interval);
    if (last && at - last.at < maxAge) return last;

    const round = { time: this.#app.clock.now(), at, serial: ++this.#serial };
    this.#rounds.set(interval, round);
    return round;
  }

  /** The requests on a topic that have subscribers, and have not failed. One may do in place of a new one. */
  find<Kind extends Request<unknown>>(
    source: DataSource,
    topic: string,
  ): { request: Kind; data: Awaited<ReturnType<Kind['send']>> | undefined }[] {
    const entries = this.#laneOf(source).topics.get(topic) ?? [];
    return [...entries].map(({ request, outcome }) => ({ request, data: outcome?.data }) as never);
  }

  /** `answered` is called later, unless the subscription has its outcome already. */
  subscribe<Data>(
    request: Request<Data>,
    viewer: object,
    answered: () => void,
  ): Subscription<Data> {
    const lane = this.#laneOf(request.source);
    const entry = lane.entries.get(request.key) ?? this.#add(lane, request);
    const subscriber = { viewer, answered };
    entry.subscribers.add(subscriber);

    // Not at once: what is asked for and given up in one turn is never sent.
    if (lane.waiting.has(entry)) queueMicrotask(() => this.#sendIfFree(lane, entry));

    return {
      get outcome() {
        return entry.outcome as Outcome<Data> | undefined;
      },
      release: () => {
        if (!entry.subscribers.delete(subscriber) || entry.subscribers.size > 0) return;

        this.#forget(lane, entry);
        if (!entry.outcome) this.#end(lane, entry);
      },
    };
  }

  #now(): number {
    return monotonicTime(this.#app.clock);
  }

  #laneOf(source: DataSource): Lane {
    if (!this.#lanes.has(source)) this.#lanes.set(source, new Lane());
    return this.#lanes.get(source)!;
  }

  #add(lane: Lane, request: Request<unknown>): Entry {
    const controller = new AbortController();
    const entry: Entry = { request, subscribers: new Set(), controller, queuedAt: this.#now() };
    const { key, topic } = request;

    lane.entries.set(key, entry);
    lane.waiting.add(entry);
    if (topic) lane.topics.set(topic, (lane.topics.get(topic) ?? new Set()).add(entry));
    this.#watchDeadline(lane, entry);
    return entry;
  }

  /** Later subscribers get a request of their own. */
  #forget({ entries, topics }: Lane, entry: Entry): void {
    const { key, topic } = entry.request;
    if (entries.get(key) === entry) entries.delete(key);
    if (topics.get(topic)?.delete(entry) && topics.get(topic)!.size === 0) topics.delete(topic);
  }

  /** Time in the queue counts only while the server answers nothing, so a dead one fails all at once. */
  #watchDeadline(lane: Lane, entry: Entry): void {
    const { request, queuedAt, sentAt = Infinity } = entry;
    const start = Math.max(queuedAt, Math.min(sentAt, lane.answeredAt));
    const left = start + request.timeout - this.#now();

    if (left > 0) entry.cancelTimer = this.#app.after(left, () => this.#watchDeadline(lane, entry));
    else this.#settle(lane, entry, { failure: timeoutFailure(request.timeout) });
  }

  #sendIfFree(lane: Lane, entry: Entry): void {
    if (!lane.waiting.has(entry)) return;

    const limit = lane.running.size < PER_SOURCE ? PER_VIEWER : 1;
    for (const { viewer } of entry.subscribers) {
      const load = lane.loads.get(viewer) ?? 0;
      if (load >= limit) continue;

      lane.loads.set(viewer, load + 1);
      lane.waiting.delete(entry);
      lane.running.set(entry, viewer);
      void this.#send(lane, entry);
      return;
    }
  }

  async #send(lane: Lane, entry: Entry): Promise<void> {
    const { signal } = entry.controller;
    let result: Pick<Outcome<unknown>, 'data' | 'failure'>;
    entry.sentAt = this.#now();

    try {
      const { pause } = lane;
      const isPaused = pause && entry.sentAt < pause.until;
      result = isPaused ? { failure: pause.failure } : { data: await entry.request.send(signal) };
    } catch (error) {
      const wait = error instanceof SourceError && error.retryAfter;
      result = { failure: wait ? withWait(toFailure(error), wait) : toFailure(error) };
      if (wait) lane.pause = { until: this.#now() + wait, failure: result.failure! };
    }
    if (signal.aborted) return;

    lane.answeredAt = this.#now();
    this.#settle(lane, entry, result);
  }

  #settle(lane: Lane, entry: Entry, result: Pick<Outcome<unknown>, 'data' | 'failure'>): void {
    const { subscribers, sentAt, queuedAt } = entry;
    const at = this.#now();
    entry.outcome = { ...result, at, took: at - (sentAt ?? queuedAt) };

    if (result.failure) this.#forget(lane, entry);
    this.#end(lane, entry);
    for (const each of [...subscribers]) if (subscribers.has(each)) each.answered();
  }

  /** Frees its place at once, since a data source may pay no heed to its signal. */
  #end(lane: Lane, entry: Entry): void {
    entry.cancelTimer?.();
    if (!entry.outcome || entry.outcome.failure?.kind === 'timeout') entry.controller.abort();

    lane.waiting.delete(entry);
    const viewer = lane.running.get(entry);
    if (!viewer) return;

    lane.running.delete(entry);
    lane.loads.set(viewer, lane.loads.get(viewer)! - 1);
    queueMicrotask(() => {
      for (const next of lane.waiting) this.#sendIfFree(lane, next);
    });
  }
}
