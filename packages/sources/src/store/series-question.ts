import type { Series } from '@mullion/data/dataset/series.ts';
import { askSeries, type Call, type Reply } from '../prometheus/api.ts';
import type { PrometheusSource } from '../prometheus/source.ts';
import type { Question } from './questions.ts';
import { keyOf } from './recordings.ts';

/** A question can outlive the panel that asked first, so it is made where it keeps no hold of that. */
export function seriesQuestion(
  { server, timeout }: PrometheusSource,
  call: Call,
): Question<Reply<Series[]>> {
  const key = keyOf([server, call]);
  return { key, server, timeout, ask: (signal) => askSeries(server, call, signal) };
}
