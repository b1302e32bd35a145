import { type Dispose, Emitter, type Host } from '@mullion/core';
import { messageOf } from '../reading/quote.ts';
import { Absent, select } from '../reading/selection.ts';
import type { Feed, Sample } from '../sources/source.ts';
import { History } from './history.ts';

/** One value as it arrives, for alerts to judge. */
export interface Reading {
  /** That of its series within the feed. A lone value has the name `''`. */
  readonly name: string;
  readonly value: number | string;
}

export interface TrackEvents {
  /** All that one fresh sample holds. */
  readings: { readonly time: number; readonly readings: readonly Reading[] };
  /** Something may have been recorded. */
  change: Record<never, never>;
}

/** How a track stood at some time. */
export interface State {
  /** When its last good sample was taken. */
  readonly dataTime?: number | undefined;
  readonly failure?: string | undefined;
  readonly note?: string | undefined;
  /** The series in that sample. */
  readonly names?: readonly string[] | undefined;
}

/** Records what one feed gives and how it fails, so that a panel can show any moment of it. */
export abstract class Track extends Emitter<TrackEvents> {
  readonly feed: Feed;
  /** The time of the oldest sample that it has had. */
  firstTime: number = Infinity;
  /** When it was first started. */
  startTime: number | undefined;
  /** Why the last line of a stream was passed over, while there is none newer that was not. */
  passedOver: string | undefined;

  protected readonly retention: number;
  /** How many samples are kept, however quickly they come. */
  protected readonly capacity: number;

  #states: History<State>;
  #state: State = {};
  #time = -Infinity;
  #users = 0;
  #undo: Dispose[] = [];

  constructor(feed: Feed, retention: number) {
    super();
    this.feed = feed;
    this.retention = retention;
    this.capacity = Math.ceil(
      Math.min(Math.max(retention / feed.source.interval, 20_000), 200_000),
    );
    this.#states = new History(this.capacity, retention);
  }

  stateAt(time: number): State {
    return this.#states.at(time) ?? {};
  }

  /** A view that is paused for long enough, or over a flood, outlasts the record. */
  hasDropped(time: number): boolean {
    return this.#states.hasDropped(time);
  }

  /** Records until all who started it have called what it returns. */
  start(app: Host): Dispose {
    if (this.#users++ === 0) this.#follow(app);

    return () => {
      if (--this.#users === 0) for (const dispose of this.#undo.splice(0)) dispose();
    };
  }

  /**
   * Keeps the selected part of a sample, or throws the reason why it cannot be read. It returns
   * nothing if there is nothing to show yet.
   */
  protected abstract record(time: number, value: unknown): Recorded | undefined;

  /** There is no data from this time on. */
  protected interrupt(_time: number): void {}

  #follow(app: Host): void {
    const { source } = this.feed;
    const fail = (message: string): void => this.#fail(app.clock.now(), message);
    let lastFailure = source.failure;
    this.startTime ??= app.clock.now();

    // Another panel may have started the source long ago.
    if (source.latest && source.latest.time > this.#time) {
      this.#take({ ...source.latest, past: true });
    }
    if (source.failure) fail(source.failure);

    this.#undo = [
      source.on('sample', (sample) => this.#take(sample)),
      source.on('change', () => {
        // A file that is back has recovered, though it may have no new line.
        const recovered = lastFailure && !source.failure && this.#state.failure === lastFailure;
        if (recovered) this.#set(app.clock.now(), { ...this.#state, failure: undefined });
        if (source.failure) fail(source.failure);

        lastFailure = source.failure;
        this.emit('change');
      }),
      source.start(app),
    ];
  }

  #take({ time: given, value, past, note }: Sample): void {
    const { source, selection } = this.feed;
    const { dataTime } = this.#state;
    if (past && dataTime === undefined && given < this.#time) this.#forgetFailures();

    const time = Math.max(given, this.#time);
    const staleFrom = (dataTime ?? Infinity) + source.patience;
    if (!past && time > staleFrom) this.interrupt(staleFrom);

    let recorded: Recorded | undefined;
    try {
      const part = select(value, selection);
      if (part instanceof Absent && source.kind === 'polled') throw new Error(part.message);

      this.passedOver = part instanceof Absent ? part.message : undefined;
      if (!(part instanceof Absent)) recorded = this.record(time, part);
    } catch (error) {
      this.#fail(time, messageOf(error));
    }
    if (!recorded) return;

    this.firstTime = Math.min(this.firstTime, time);
    this.#set(time, { dataTime: time, note: note ?? recorded.note, names: recorded.names });
    if (!past) this.emit('readings', { time, readings: recorded.readings });
  }

  #fail(time: number, failure: string): void {
    if (failure === this.#state.failure) return;

    if (this.#state.failure === undefined) this.interrupt(Math.max(time, this.#time));
    this.#set(time, { ...this.#state, failure });
  }

  /** A server that was down at the start may yet tell of the time before it. */
  #forgetFailures(): void {
    this.#states = new History(this.capacity, this.retention);
    this.#state = {};
    this.#time = -Infinity;
  }

  /** Clocks get set back, but what is recorded stays in order. */
  #set(time: number, state: State): void {
    this.#time = Math.max(time, this.#time);
    this.#state = state;
    this.#states.push(this.#time, state);
  }
}

export interface Recorded extends Pick<State, 'names' | 'note'> {
  readonly readings: readonly Reading[];
}

type Kind<T extends Track> = new (feed: Feed, retention: number) => T;

const tracks = new WeakMap<Feed, Map<string, Track>>();

/** Panels that read one feed in one way share a track, and a new panel finds its history there. */
export function trackOf<T extends Track>(feed: Feed, kind: Kind<T>, retention: number): T {
  const known = tracks.get(feed) ?? new Map<string, Track>();
  const key = `${kind.name} ${retention}`;

  if (!known.has(key)) tracks.set(feed, known.set(key, new kind(feed, retention)));
  return known.get(key) as T;
}
