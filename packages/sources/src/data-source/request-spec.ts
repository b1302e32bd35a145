import type { Options } from '@mullion/core';
import type { DataSource } from './data-source.ts';
import type { StepSettings } from './steps.ts';

/** The milliseconds that a query is about where nothing else says. */
export const DEFAULT_RANGE = 900_000;

export interface RequestSettings extends StepSettings {
  /** It is asked about the end of the time range, and not about all of it. */
  instant: boolean;
  /** For the data source. */
  options: Readonly<Record<string, unknown>>;
  /** The milliseconds that it is about where there is no time range or window. With 0, only its polls are kept. */
  range: number;
  /** The milliseconds between refreshes. Left out, it is refreshed with the dashboard. */
  interval: number;
  /** A refresh keeps the steps that it has, where the data source allows that. */
  incremental: boolean;
  /** It is sent only while its panel is in or near the view. */
  lazy: boolean;
}

/** A query for a data source, with the dashboard's variables filled in. */
export type RequestSpec = Options<RequestSettings> & {
  readonly dataSource: DataSource;
  readonly text: string;
  readonly timeout: number;
};
