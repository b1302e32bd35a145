// Recordings belong to their source and to no widget, so a new panel finds its history there.

import type { Series } from '@mullion/data/dataset/series.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Selection } from '@mullion/data/read/selection.ts';
import type { Unit } from '@mullion/widgets';
import { namesOf } from '../prometheus/names.ts';
import type { Poll } from '../prometheus/samples.ts';
import { PrometheusSource } from '../prometheus/source.ts';
import type { Feed, Source } from '../source/source.ts';
import { followFeed } from './follow.ts';
import type { Follow, Recording } from './recording.ts';
import { SeriesRecording } from './series-recording.ts';
import { LineRecording, SnapshotRecording } from './text-recordings.ts';

/** By what is read, and then by the unit that it is read in. */
const recordings = new WeakMap<Source, Map<string, Map<string, Recording>>>();

const DURATIONS: readonly string[] = ['seconds', 'milliseconds'];

/** Text that is picked out of a sample has no labels left, and no past to ask for. */
export function isRanged(feed: Feed): feed is Feed & { source: PrometheusSource } {
  return feed.source instanceof PrometheusSource && feed.selection.pattern == null;
}

/** Panels that read one source in one way share a recording, whatever they call it. */
export function recordingOf(feed: Feed, wish: Wish): Recording {
  const { label: _label, color: _color, ...reading } = feed.selection;
  const readings = recordings.get(feed.source) ?? new Map<string, Map<string, Recording>>();
  const key = keyOf([
    wish.shape,
    Object.entries(reading)
      .filter(([, value]) => value != null)
      .sort(),
  ]);
  const units = readings.get(key) ?? new Map<string, Recording>();
  recordings.set(feed.source, readings.set(key, units));

  const unit = wish.shape === 'series' && !isRanged(feed) ? nameOf(wish.unit) : '';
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

/** What `field` and `multiply` leave of an answer. */
export function selected(
  all: readonly Series[],
  source: PrometheusSource,
  selection: Selection,
): readonly Series[] {
  const { field, multiply } = selection;
  const labels = field == null ? [] : all.map(({ heading }) => heading.labels);
  const names = namesOf(labels, source.options.legend, source.query);

  return all
    .filter((_, index) => field == null || names[index] === field)
    .map((series) =>
      multiply == null
        ? series
        : { ...series, values: series.values.map((each) => each * multiply) },
    );
}

function create(feed: Feed, wish: Wish): Recording {
  const { source, selection } = feed;
  const sampled: Follow = (listener) => followFeed(feed, wish, listener);
  if (wish.shape === 'lines') return new LineRecording(source, sampled);
  if (wish.shape !== 'series') return new SnapshotRecording(source, sampled);

  const follow = isRanged(feed) ? followPolls(feed.source, selection) : sampled;
  return new SeriesRecording(source, follow, selection.counter ?? false);
}

function followPolls(source: PrometheusSource, selection: Selection): Follow {
  return (listener) => {
    function take({ time, data, warnings }: Poll, past = false): void {
      const all = selected(data, source, selection);
      if (all.length === 0 && selection.field != null) {
        listener.refuse(time, `There is no series '${selection.field}'.`);
        return;
      }

      const columns = all.map(({ heading, values }) => ({
        ...heading,
        type: 'number' as const,
        values,
      }));
      const datasets = [{ query: '', columns }];
      listener.arrive({ time, datasets, isWhole: true, past, note: warnings.join('; ') });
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
