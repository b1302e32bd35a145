import type { Dispose } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import { datasetOf, type KeyedSeries } from '@mullion/data/dataset/series.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { healthOf } from '../store/health.ts';
import type { Recording } from '../store/recording.ts';
import { recordingOf } from '../store/recordings.ts';
import { SeriesRecording } from '../store/series-recording.ts';
import { LineRecording, SnapshotRecording } from '../store/text-recordings.ts';
import { timesOfTable } from './cut-to-range.ts';
import type { Query, QueryHost, QuerySpec, QueryState, TimeContext } from './query.ts';

/** Answers from the record of a source that knows only the present: a command, a file or a URL. */
export class RecordedQuery implements Query {
  readonly spec: QuerySpec;
  readonly recording: Recording;

  constructor(spec: QuerySpec, wish: Wish) {
    this.spec = spec;
    this.recording = recordingOf({ source: spec.source!, selection: spec.selection }, wish);
  }

  get firstTime(): number {
    return this.recording.firstTime;
  }

  start({ app, retention, changed }: QueryHost): Dispose {
    const undo = [this.recording.on('change', changed), this.recording.start(app, retention)];
    return () => {
      for (const dispose of undo) dispose();
    };
  }

  update(context: TimeContext): QueryState {
    const { recording, spec } = this;
    recording.followClock();

    const healthAt = (time: number) =>
      healthOf(recording, time, context.now, !(recording instanceof LineRecording));
    const present = healthAt(Infinity);
    const hasOwnTimes = this.#hasOwnTimes(context);

    // The newest sample of a dated source tells of any range. A failure explains an empty past.
    const hasNoPast = context.time < recording.firstTime;
    const usesPresent = hasOwnTimes ? !!context.rangeAt || hasNoPast : hasNoPast && !!present.error;
    const time = usesPresent ? Infinity : context.time;
    const health = time === Infinity ? present : healthAt(time);
    const isOutOfTime = usesPresent && !hasOwnTimes && context.time < Infinity;

    return {
      health: isOutOfTime ? { status: health.status, error: health.error } : health,
      isPending: present.status === 'waiting',
      version: recording instanceof SnapshotRecording ? recording.at(time) : recording.version,
      hasOwnTimes,
      sent: spec.request && { text: spec.request.text },
      read: (extent) => (isOutOfTime ? [] : this.#read({ ...context, time }, extent)),
    };
  }

  /** Its series up to a time. */
  seriesAt(context: TimeContext, extent: 'past' | 'moment'): KeyedSeries[] {
    const { time, now, window = Infinity } = context;
    const recording = this.recording as SeriesRecording;
    if (recording.hasDropped(time)) return [];
    if (extent === 'moment') return recording.at(time);
    return recording.over(Math.min(time, now) - window, time);
  }

  #read(context: TimeContext, extent: 'past' | 'moment'): readonly Dataset[] {
    const { recording } = this;
    if (recording instanceof SeriesRecording) {
      return this.seriesAt(context, extent).map((series) => datasetOf(series));
    }
    return (recording instanceof SnapshotRecording && recording.at(context.time)?.datasets) || [];
  }

  /** A table of text is taken for a dated one where it is said to be, or where the range is in the past. */
  #hasOwnTimes({ time, rangeAt }: TimeContext): boolean {
    const { recording, spec } = this;
    if (recording instanceof SeriesRecording) return recording.hasOwnTimes;
    if (!(recording instanceof SnapshotRecording && rangeAt)) return false;

    const [table] = recording.at(Infinity)?.datasets ?? [];
    const isMeant = !!spec.selection.time || time < recording.firstTime;
    return isMeant && !!table && timesOfTable(table, spec.selection) !== undefined;
  }
}
