// Recordings belong to their source and to no widget, so a new panel finds its history there.

import { allNumbersOf } from '@mullion/data/dataset/dataset.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Selection } from '@mullion/data/read/selection.ts';
import type { Unit } from '@mullion/widgets';
import { QuerySource } from '../data-source/query-source.ts';
import type { Poll } from '../data-source/samples.ts';
import { selectSeries } from '../data-source/selection.ts';
import type { Feed, Source } from '../source/source.ts';
import { followFeed } from './follow.ts';
import type { Follow, Recording } from './recording.ts';
import { SeriesRecording } from './series-recording.ts';
import { LineRecording, SnapshotRecording } from './text-recordings.ts';

/** By what is read, and then by the unit that it is read in. */
const recordings = new WeakMap<Source, Map<string, Map<string, Recording>>>();

const DURATIONS: readonly string[] = ['seconds', 'milliseconds'];

/** Whether it has a query's series. Text that is picked out of a sample has no labels left. */
export function hasLabels(feed: Feed): feed is Feed & { source: QuerySource } {
  return feed.source instanceof QuerySource && feed.selection.pattern == null;
}

/** Panels that read one source in one way share a recording, whatever they call it. */
export function recordingOf(feed: Feed, wish: Wish): Recording {
  const { label: _label, color: _color, ...reading } = feed.selection;
  const readings = recordings.get(feed.source) ?? new Map<string, Map<string, Recording>>();
  const key = keyOf([
    wish.shape,
    wish.shape === 'series' && !hasLabels(feed) ? wish.words : undefined,
    Object.entries(reading)
      .filter(([, value]) => value != null)
      .sort(),
  ]);
  const units = readings.get(key) ?? new Map<string, Recording>();
  recordings.set(feed.source, readings.set(key, units));

  const unit = wish.shape === 'series' && !hasLabels(feed) ? nameOf(wish.unit) : '';
  if (units.has(unit)) return units.get(unit)!;

  const recording = create(feed, wish);
  // A new unit is most often a correction. Only two units of time read the same text differently.
  const [, older] = [...units].findLast(([other]) => ![unit, other].every(isDuration)) ?? [];
  if (older instanceof SeriesRecording) (recording as SeriesRecording).adopt(older);
  units.set(unit, recording);
  return recording;
}

export function keyOf(definition: unknown): string {
  return JSON.stringify(definition, (_, value) => (value instanceof RegExp ? `${value}` : value));
}

function create(feed: Feed, wish: Wish): Recording {
  const { source, selection } = feed;
  const sampled: Follow = (listener) => followFeed(feed, wish, listener);
  if (wish.shape === 'lines') return new LineRecording(source, sampled);
  if (wish.shape !== 'series') return new SnapshotRecording(source, sampled);

  const follow = hasLabels(feed) ? followPolls(feed.source, selection) : sampled;
  return new SeriesRecording(source, follow, selection.counter ?? false);
}

function followPolls(source: QuerySource, selection: Selection): Follow {
  return (listener) => {
    function take({ time, datasets, notices }: Poll, past = false): void {
      const selected = selectSeries(datasets, selection, source.legend, source.request.text);
      const columns = allNumbersOf(selected);
      if (columns.length === 0 && selection.field != null) {
        listener.refuse(time, `There is no series '${selection.field}'.`);
        return;
      }
      listener.arrive({ time, datasets: [{ query: '', columns, notices }], isWhole: true, past });
    }

    if (source.lastPoll) take(source.lastPoll, true);
    return source.follow(take);
  };
}

function nameOf(unit: Unit | undefined): string {
  if (typeof unit !== 'object') return typeof unit === 'string' ? unit : '';
  return 'suffix' in unit ? keyOf(unit) : (unit.like ?? '');
}

function isDuration(unit: string): boolean {
  return DURATIONS.includes(unit);
}
