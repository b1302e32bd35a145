import type { Dispose } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import { hasTimes } from '@mullion/data/logs/merge.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { type Health, healthOf } from '../store/health.ts';
import type { LogRecording, LogSettings } from '../store/log-store.ts';
import { logOf, type SharedLog } from '../store/logs.ts';
import { LogPace } from './log-pace.ts';
import { LogView } from './log-view.ts';
import type { DataNeeds, Query, QueryHost, QuerySpec, QueryState, TimeContext } from './query.ts';

/** The lines that a log panel keeps to rewind through, unless it shows more. */
const KEPT_LINES = 32_768;
/** A writer's clock may be a little ahead of ours. */
const CLOCK_SKEW = 60_000;
/** Buckets that go on to the present are made afresh this often. */
const RECOUNT_AFTER = 5000;
const ALL_TIME: Span = { from: -Infinity, to: Infinity };

/** Answers from a file, a stream or a command that is read as a log. */
export class LogQuery implements Query {
  readonly spec: QuerySpec;
  /** Whether it gives a log panel its entries by `view`, unparsed, in place of a dataset. */
  readonly isScreen: boolean;
  /** What was in view at the last update. */
  view: LogView | undefined;

  readonly #needs: DataNeeds;
  readonly #settings: LogSettings;
  #host!: QueryHost;
  #log: SharedLog | undefined;
  #pace: LogPace | undefined;
  #stopLog: Dispose | undefined;
  #version: unknown[] = [];
  /** A pattern that has run away once would do so at each refresh. */
  #failure: { readonly error: unknown } | undefined;

  constructor(spec: QuerySpec, needs: DataNeeds) {
    const { screenLines, shape } = needs;
    const { fields, format } = spec.selection;
    const isWholeEachTime = format === 'log' && spec.source!.kind === 'polled';

    this.spec = spec;
    this.isScreen = screenLines !== undefined && fields == null && !isWholeEachTime;
    this.#needs = needs;
    this.#settings = {
      isScreen: this.isScreen,
      isShown: shape === 'lines',
      maxEntries: this.isScreen ? Math.max(KEPT_LINES, screenLines!) : undefined,
    };
  }

  get recording(): LogRecording | undefined {
    return this.#log?.recording;
  }

  get firstTime(): number {
    return this.recording?.firstTime ?? Infinity;
  }

  /** Files are read at the first update, which says what time is wanted of them. */
  start(host: QueryHost): Dispose {
    const source = this.spec.source!;
    this.#host = host;
    if (!source.paths) this.#open(ALL_TIME);

    const stopSource = source.start(host.app);
    return () => {
      this.#stopLog?.();
      stopSource();
    };
  }

  update(context: TimeContext): QueryState {
    const range = rangeOf(context);
    const wanted = { from: range?.from ?? -Infinity, to: range ? context.time : Infinity };
    if (!this.#log?.covers(wanted)) this.#open(wanted);

    const log = this.#log!;
    const { recording, files } = log;
    recording.followClock();
    if (files && !files.isLoaded) {
      this.view = undefined;
      return { health: { status: 'waiting' }, isPending: true, version: files, read: () => [] };
    }

    // Lines with no times of their own are shown as they stood at the end of the range.
    const isDated =
      range && (!this.isScreen || recording.store.entriesAt(Infinity, 100).some(hasTimes));
    const time = isDated ? Infinity : context.time;
    const isPending = this.#isPending(context.now);
    const view = new LogView(log, { ...context, time, range: isDated ? range : undefined });
    this.view = view;

    const isCounting = this.#needs.readsRows === 'overTime' && context.time === Infinity;
    if (this.#version[0] !== recording || !this.#pace!.isResting) {
      const round = isCounting && Math.floor(context.now / RECOUNT_AFTER);
      this.#version = [recording, time === Infinity && recording.version, round];
    }

    return {
      health: this.#healthAt(time, context.now, isPending),
      isPending,
      version: this.#version,
      isLog: true,
      sent: this.spec.request && { text: this.spec.request.text },
      extent: () => view.extent(),
      read: () => [this.#read(view)],
    };
  }

  /** The old goes last, so that what both use never stops. */
  #open(span: Span): void {
    const { app, retention, changed } = this.#host;
    const stopOld = this.#stopLog;
    const feed = { source: this.spec.source!, selection: this.spec.selection };
    const log = logOf(feed, this.#settings, span);
    const pace = new LogPace(log, changed);
    const stopLog = log.start(app, retention);

    [this.#log, this.#pace] = [log, pace];
    this.#stopLog = () => {
      pace.stop();
      stopLog();
    };
    stopOld?.();
  }

  /** A figure of a stream waits for its first lines, and for the rest of those that it had ready. */
  #isPending(now: number): boolean {
    const { recording, files } = this.#log!;
    const { source, store, startTime } = recording;
    if (files || source.ended || source.error) return false;
    if (source.kind === 'polled')
      return healthOf(recording, Infinity, now, false).status === 'waiting';

    const isEarly = !this.#settings.isShown && now - startTime! < source.timeout;
    return store.lineCount === 0 ? isEarly : this.#pace!.isCatchingUp;
  }

  #healthAt(time: number, now: number, isPending: boolean): Health {
    const recording = this.recording!;
    const present = healthOf(recording, Infinity, now, false);

    // A failure explains an empty past.
    if (time < recording.firstTime && present.error) return { ...present, dataTime: undefined };

    const health = time === Infinity ? present : healthOf(recording, time, now, false);
    const isEmpty = health.dataTime === undefined && !health.error && health.status !== 'waiting';
    if (!isEmpty || this.isScreen || time < Infinity) return health;

    // A log with no lines is data too, whose count is 0.
    return isPending ? { status: 'waiting' } : { ...health, dataTime: recording.startTime };
  }

  #read(view: LogView): Dataset {
    if (this.isScreen) return { query: '', columns: [], notices: view.notices(false) };
    if (this.#failure) throw this.#failure.error;

    try {
      return this.#pace!.measure(() => view.toDataset(this.#needs.shape, this.spec.selection));
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

/** A widget's own window counts as a range. */
function rangeOf({ now, time, window }: TimeContext): Span | undefined {
  if (window === undefined) return undefined;
  return { from: Math.min(time, now) - window, to: time < Infinity ? time : now + CLOCK_SKEW };
}
