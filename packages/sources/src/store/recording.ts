import { type Clock, type Dispose, Emitter, type Host } from '@mullion/core';
import type { Arrival, ArrivalListener } from '@mullion/data/read/arrival.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import type { Failure } from '../source/failure.ts';
import type { Source } from '../source/source.ts';
import { History } from './history.ts';

/** The time of day and the monotonic time part by more than this only when the clock is set. */
const CLOCK_TOLERANCE = 500;

/** Tells a listener what is read from a source, until it is disposed. */
export type Follow = (listener: ArrivalListener) => Dispose;

interface RecordingEvents {
  /** All that one fresh sample holds, for alerts to judge. */
  arrival: Arrival;
  /** Something may have been recorded. */
  change: Record<never, never>;
}

/** How a recording stood at some time. */
export interface State {
  /** When its last good sample was taken. */
  readonly dataTime?: number | undefined;
  readonly failure?: Failure | undefined;
  readonly note?: string | undefined;
  /** What its source warned of. */
  readonly warnings?: readonly string[] | undefined;
  /** The series in that sample, where it told of them all. */
  readonly members?: readonly string[] | undefined;
}

/** What `record` made of an arrival. */
export interface Recorded extends Pick<State, 'members' | 'note'> {
  readonly datasets: Arrival['datasets'];
}

/** Keeps what is read from a sampled source, and how it fails, so that any moment of it can be shown. */
export abstract class Recording extends Emitter<RecordingEvents> {
  readonly source: Source;
  /** The time of the oldest sample that it has had. */
  firstTime: number = Infinity;
  /** When it was first started. */
  startTime: number | undefined;
  /** Why the last line of a stream was passed over, while there is none newer that was not. */
  passedOver: string | undefined;
  /** Changes whenever what it holds does. */
  version = 0;
  /** How far the machine's clock has been set since it began. A time less this is monotonic. */
  clockShift = 0;
  /** The milliseconds that are kept. */
  protected retention = 0;
  /** A last line that has yet to end. */
  protected unfinished: Arrival | undefined;

  readonly #follow: Follow;
  #states = new History<State>();
  #state: State = {};
  #time = -Infinity;
  #users = 0;
  #clock: Clock | undefined;
  /** The time of day less the monotonic time. */
  #clockOffset: number | undefined;
  #undo: Dispose[] = [];

  constructor(source: Source, follow: Follow) {
    super();
    this.source = source;
    this.#follow = follow;
  }

  /** How many samples are kept, however quickly they come. */
  protected get capacity(): number {
    return Math.ceil(Math.min(Math.max(this.retention / this.source.interval, 20_000), 200_000));
  }

  stateAt(time: number): State {
    return this.#states.at(time) ?? {};
  }

  /** A view that is paused for long enough, or over a flood, outlasts the record. */
  hasDropped(time: number): boolean {
    return this.#states.hasDropped(time);
  }

  /** Records, and keeps at least so many milliseconds, until all who started it have let go. */
  start(app: Host, retention: number): Dispose {
    this.retention = Math.max(retention, this.#users > 0 ? this.retention : 0);
    if (this.#users++ === 0) this.#listen(app);

    return () => {
      if (--this.#users === 0) for (const dispose of this.#undo.splice(0)) dispose();
    };
  }

  /** When the machine's clock is set, all that is recorded moves with it, and so keeps its age. */
  followClock(): void {
    const clock = this.#clock!;
    const offset = clock.now() - monotonicTime(clock);
    const ms = Math.round(offset - (this.#clockOffset ?? offset));
    this.#clockOffset = offset;
    if (Math.abs(ms) < CLOCK_TOLERANCE) return;

    const shiftState = (state: State): State =>
      state.dataTime === undefined ? state : { ...state, dataTime: state.dataTime + ms };
    this.#states.shift(ms, shiftState);
    this.#state = shiftState(this.#state);
    this.#time += ms;
    this.firstTime += ms;
    this.startTime = this.startTime! + ms;
    this.clockShift += ms;
    this.shift(ms);
    this.version++;
  }

  /** Moves what was recorded by its time of arrival. */
  protected abstract shift(ms: number): void;

  /** Keeps an arrival. It returns nothing if there is nothing to show yet. */
  protected abstract record(time: number, arrival: Arrival): Recorded | undefined;

  /** There is no data from this time on. */
  protected interrupt(_time: number): void {}

  /** Starts from where another stands. */
  protected adoptStates(other: Recording): void {
    this.#states = other.#states.copy();
    this.#state = other.#state;
    this.#time = other.#time;
    this.firstTime = other.firstTime;
  }

  #listen(app: Host): void {
    const { source } = this;
    const fail = (failure: Failure): void => this.#fail(app.clock.now(), failure);
    const known = this.#state.dataTime ?? -Infinity;
    let lastFailure = source.error;
    let isCatchingUp = true;
    this.startTime ??= app.clock.now();
    this.#clock = app.clock;
    this.followClock();

    // Another panel may have started the source long ago, and then its latest sample comes at once.
    const unfollow = this.#follow({
      arrive: (arrival) => (isCatchingUp && arrival.time <= known) || this.#take(arrival),
      refuse: (time, message) => this.#fail(time, { kind: 'unreadable', message }),
      passOver: (cause) => {
        this.passedOver = cause;
      },
    });
    isCatchingUp = false;
    if (source.error) fail(source.error);

    this.#undo = [
      unfollow,
      source.on('change', () => {
        // A file that is back has recovered, though it may have no new line.
        const recovered =
          lastFailure && !source.error && this.#state.failure?.message === lastFailure.message;
        if (recovered) this.#set(app.clock.now(), { ...this.#state, failure: undefined });
        if (source.error) fail(source.error);

        lastFailure = source.error;
        this.emit('change');
      }),
      source.start(app),
    ];
  }

  #take(arrival: Arrival): void {
    this.followClock();

    const { past, isUnfinished } = arrival;
    const { dataTime } = this.#state;
    if (past && dataTime === undefined && arrival.time < this.#time) this.#forgetFailures();

    const time = Math.max(arrival.time, this.#time);
    const staleFrom = (dataTime ?? Infinity) + this.source.patience;
    if (!past && time > staleFrom) this.#break(staleFrom);

    this.passedOver = undefined;
    this.unfinished = isUnfinished ? { ...arrival, time } : undefined;
    this.version++;
    const recorded = isUnfinished ? { datasets: [] } : this.record(time, arrival);
    if (!recorded) return;

    const { datasets, members, note }: Recorded = recorded;
    const notes = [arrival.note, note].filter(Boolean).join('; ');
    const warnings = arrival.datasets.flatMap(({ notices }) => notices ?? []);
    this.firstTime = Math.min(this.firstTime, time);
    this.#set(time, { dataTime: time, note: notes || undefined, warnings, members });
    if (!past && !isUnfinished) this.emit('arrival', { ...arrival, time, datasets });
  }

  #fail(time: number, failure: Failure): void {
    this.followClock();
    if (failure.message === this.#state.failure?.message) return;

    if (this.#state.failure === undefined) this.#break(Math.max(time, this.#time));
    this.#set(time, { ...this.#state, failure });
  }

  #break(time: number): void {
    this.version++;
    this.interrupt(time);
  }

  /** A file that was missing at the start may yet tell of the time before it. */
  #forgetFailures(): void {
    this.#states = new History();
    this.#state = {};
    this.#time = -Infinity;
  }

  /** What is recorded stays in order. */
  #set(time: number, state: State): void {
    this.#time = Math.max(time, this.#time);
    this.#state = state;
    this.#states.push(this.#time, state);
    this.#states.trim(this.capacity, this.#time - this.retention);
  }
}
