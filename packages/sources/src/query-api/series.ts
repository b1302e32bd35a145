// The series in an answer of Prometheus's, whose form Loki's answers have too.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import type { Series } from '@mullion/data/dataset/series.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { SourceError } from '../source/failure.ts';

/** Seconds since 1970, and a number as text, since JSON has no `NaN` or `+Inf`. */
type Point = readonly [seconds: number, value: string];

interface Member {
  readonly metric?: Labels | null;
  readonly value?: Point;
  readonly values?: readonly Point[] | null;
  readonly histogram?: unknown;
  readonly histograms?: unknown;
}

/** Reads the `data` of an answer. `product` names the server that it should be from. */
export function readSeries(data: unknown, product: string): Series[] {
  const { resultType, result } = isRecord(data) ? data : ({} as Record<string, unknown>);
  const members = resultType === 'scalar' ? [{ value: result }] : (result ?? []);
  if (typeof resultType !== 'string' || !Array.isArray(members)) {
    throw new SourceError('unreadable', `The answer has no result, so it is not from ${product}.`);
  }
  if (!['vector', 'matrix', 'scalar'].includes(resultType)) {
    throw new SourceError('query', `The query gives a ${resultType}, not numbers.`);
  }
  return seriesOf(members);
}

function seriesOf(members: readonly Member[]): Series[] {
  let shared: Float64Array = new Float64Array();

  return members.map(({ metric, value, values: many, histogram, histograms }) => {
    if (histogram ?? histograms) {
      const message = 'Mullion cannot show native histograms, except through histogram_quantile().';
      throw new SourceError('unsupported', message, { summary: message });
    }

    const points = many ?? (value ? [value] : []);
    const values = new Float64Array(points.length);
    const times = new Float64Array(points.length);
    let isAlike = points.length === shared.length;

    for (let index = 0; index < points.length; index++) {
      const point = points[index]!;
      const figure = Number(point[1]);
      times[index] = Math.round(point[0] * 1000);
      values[index] = Number.isNaN(figure) ? Number(`${point[1]}inity`) : figure;
      isAlike &&= times[index] === shared[index];
    }

    // Most series of an answer have the same times, which are then kept once.
    if (!isAlike) shared = times;
    const labels = metric ?? {};
    return { heading: { name: labels.__name__ ?? 'Value', labels }, times: shared, values };
  });
}
