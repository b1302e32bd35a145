import { check, is, type Options } from '@mullion/core';
import { MAX_SERIES, type QuerySettings, QuerySource } from '../data-source/query-source.ts';
import { type Access, accessFields, urlRule } from '../http/request.ts';
import { type Source, type Timing, timingFields } from '../source/source.ts';
import { prometheusAt } from './prometheus.ts';

export interface PrometheusSettings extends QuerySettings {
  /** @defaultValue `$PROMETHEUS_URL`, or else `'http://localhost:9090'` */
  url: string;
}

export type PrometheusOptions = Options<Timing & Access & PrometheusSettings>;

const optionsRule = is.shape({
  ...timingFields,
  ...accessFields,
  url: urlRule,
  legend: is.string,
  range: is.number({ min: 0 }),
  step: is.integer({ min: 1 }),
  maxSeries: is.integer({ min: 1, max: MAX_SERIES }),
});

/**
 * Asks Prometheus a PromQL query at an interval. Each sample has a number for each label set. A panel
 * also fetches the time that it shows.
 *
 * @example fromPrometheus('sum by (job) (rate(http_requests_total[1m]))', { interval: 5000 });
 */
export function fromPrometheus(
  query: string,
  options?: PrometheusOptions,
): Source<Record<string, number>> {
  check('fromPrometheus: query', query, is.string);
  check('fromPrometheus: options', options ?? {}, optionsRule);

  const { interval, timeout, legend, range, step, maxSeries, ...server } = options ?? {};
  const settings = { interval, timeout, legend, range, step, maxSeries };
  return new QuerySource(prometheusAt(server), query, settings);
}
