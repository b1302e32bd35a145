import type { Dispose, Host, Options } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import type { PrometheusSettings } from '../prometheus/source.ts';
import type { Asking, Timebase } from '../prometheus/steps.ts';
import type { Feed } from '../source/source.ts';
import type { Health } from './health.ts';
import type { Round } from './questions.ts';
import type { Recording } from './recording.ts';

/** A feed, with what only a panel needs to know of it. */
export type Input = Feed &
  Options<Pick<PrometheusSettings, 'legend' | 'maxSeries'>> & {
    /** The `query` of its datasets. */
    readonly id: string;
    /** For a query that follows the dashboard's time range, as it is written. */
    readonly asking?: (Options<Asking> & { readonly query: string }) | undefined;
  };

/** The time that a panel is to show. */
export interface Sight {
  readonly now: number;
  /** The moment, which is `Infinity` for the present. */
  readonly time: number;
  /** How much before it is in view. Without one, all that is held is. */
  readonly window: number | undefined;
  /** Whether that is the dashboard's time range, and not the widget's own. */
  readonly isRange: boolean;
  /** Changes when the viewer asks for another time, and not as the present moves on. */
  readonly subject: string;
  /** For queries that are asked about a time range. */
  readonly timebase: Timebase;
  readonly round: Round;
  /** Whether the panel can be seen. If not, nothing is fetched for it. */
  readonly isInView: boolean;
  /** As much of a failure's cause as is for this screen. */
  tell(cause: string): string;
}

/** A query as it went out. */
export interface Sent {
  readonly query: string;
  readonly step?: number | undefined;
  /** In milliseconds, once it has been answered. */
  readonly took?: number | undefined;
}

/** One panel's way to one feed's data in the store. */
export interface Tap {
  readonly input: Input;
  /** For a source that is sampled. */
  readonly recording?: Recording;
  /** The earliest time that it can show. */
  readonly firstTime: number;
  /** Whether it has asked for something that has not come yet. */
  readonly isLoading: boolean;
  /** Changes whenever what it would give for the same sight does. */
  readonly version: unknown;

  start(app: Host, retention: number, changed: () => void): Dispose;
  /** Asks for what it lacks, and lets go of what is no longer wanted. */
  look(sight: Sight): void;
  health(sight: Sight): Health;
  /** With `'past'`, all that was there in the window. Otherwise only what is there at its end. */
  read(sight: Sight, extent: 'past' | 'moment'): readonly Dataset[];
  sent(): Sent | undefined;
}
