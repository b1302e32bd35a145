// The series in an answer of Prometheus's, whose form Loki's answers have too.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import { arrayOf, joined, type Points, type Series } from '@mullion/data/dataset/series.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { SourceError } from '../source/failure.ts';
import { type PackedPoints, type Placeholder, parseSample } from './packed-points.ts';

/** Seconds since 1970, and a number as text, since JSON has no `NaN` or `+Inf`. */
type Point = readonly [seconds: number, value: string];

interface Member {
  readonly metric?: Labels | null;
  readonly value?: Point;
  readonly values?: readonly (Point | Placeholder)[] | null;
  readonly histogram?: unknown;
  readonly histograms?: unknown;
}

/** Reads the `data` of an answer. `product` names the server that it should be from. */
export function readSeries(data: unknown, packed: PackedPoints, product: string): Series[] {
  const { resultType, result } = isRecord(data) ? data : ({} as Record<string, unknown>);
  const members = resultType === 'scalar' ? [{ value: result }] : (result ?? []);
  if (typeof resultType !== 'string' || !Array.isArray(members)) {
    throw new SourceError('unreadable', `The answer has no result, so it is not from ${product}.`);
  }
  if (!['vector', 'matrix', 'scalar'].includes(resultType)) {
    throw new SourceError('query', `The query gives a ${resultType}, not numbers.`);
  }
  return seriesOf(members, packed);
}

function seriesOf(members: readonly Member[], packed: PackedPoints): Series[] {
  let shared: Float64Array | undefined;

  return members.map(({ metric, value, values: many, histogram, histograms }) => {
    if (histogram ?? histograms) {
      const message = 'Mullion cannot show native histograms, except through histogram_quantile().';
      throw new SourceError('unsupported', message, { summary: message });
    }

    const labels = metric ?? {};
    const heading = { name: labels.__name__ ?? 'Value', labels };
    if (many || !value) return { heading, ...unpack(many ?? [], packed) };

    // The series of a vector have one time, which is kept once.
    const time = Math.round(value[0] * 1000);
    if (shared?.[0] !== time) shared = arrayOf(time);
    return { heading, times: shared, values: arrayOf(parseSample(value[1])) };
  });
}

function unpack(list: readonly (Point | Placeholder)[], packed: PackedPoints): Points {
  const first = list[0] && packed.get(list[0] as Placeholder);
  const rest = (first ? list.slice(1) : list) as readonly Point[];
  if (first && rest.length === 0) return first;

  const times = Float64Array.from(rest, (point) => Math.round(point[0] * 1000));
  const values = Float64Array.from(rest, (point) => parseSample(point[1]));
  return joined([first, { times, values }]);
}
