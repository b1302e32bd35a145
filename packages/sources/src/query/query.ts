import type { Dispose, Host, Options } from '@mullion/core';
import type { Dataset, RowUse } from '@mullion/data/dataset/dataset.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { type QuerySettings, QuerySource } from '../data-source/query-source.ts';
import type { RequestSpec } from '../data-source/request-spec.ts';
import type { Failure } from '../source/failure.ts';
import type { Feed, Source } from '../source/source.ts';
import type { Health } from '../store/health.ts';
import type { Recording } from '../store/recording.ts';
import type { Round } from './request-queue.ts';

/** One of a panel's queries. It has a `source`, a `request`, or both. */
export type QuerySpec = Options<Pick<QuerySettings, 'legend' | 'maxSeries'>> & {
  /** The `query` of its datasets. */
  readonly id: string;
  readonly selection: Feed['selection'];
  /** What samples the present. */
  readonly source?: Source | undefined;
  /** What is asked about the time range. */
  readonly request?: RequestSpec | undefined;
  /** Its series are shown as they came: all of them, in their order, and with names that may repeat. */
  readonly verbatim?: boolean | null | undefined;
};

export function queryOf({ source, selection }: Feed, id: string): QuerySpec {
  if (!(source instanceof QuerySource) || selection.pattern != null)
    return { id, source, selection };

  const { request, legend, maxSeries } = source;
  return { id, source, selection, request, legend, maxSeries };
}

/** What a panel needs of its queries. */
export interface DataNeeds extends Wish {
  /** Whether it needs the time before the moment that is shown. */
  readonly history: boolean;
  /** Whether its figures would be wrong without all of that time. */
  readonly isReduced: boolean;
  /** What its transforms do with rows, if they need the rows of a log or a table, and not series. */
  readonly readsRows?: RowUse | undefined;
  /** For a log panel that shows its lines as they came: how many of them. */
  readonly screenLines?: number | undefined;
  /** Its text is not to be taken for a log. */
  readonly isLiteral?: boolean | undefined;
}

/** The time that a panel is to show. */
export interface TimeContext {
  readonly now: number;
  /** The moment, which is `Infinity` for the present. */
  readonly time: number;
  /** How much before it is in view. Without one, all that is held is. */
  readonly window: number | undefined;
  /** The dashboard's time range as it stands at some `now`, if it has one. */
  readonly rangeAt: ((now: number) => Span) | undefined;
  /** Whether what is in view moves on with the present. */
  readonly followsPresent: boolean;
  /** Changes when the viewer asks for another time, and not as the present moves on. */
  readonly subject: string;
  /** The dashboard's last refresh, and the milliseconds between them. */
  readonly round: Round;
  readonly refresh: number | undefined;
  /** Changes when the viewer asks for everything afresh. */
  readonly refreshes: number;
  readonly timeZone: string;
  readonly scrapeInterval: number | undefined;
  readonly isInView: boolean;
  /** As much of a failure as is for this screen. */
  disclose(failure: Failure): Failure;
}

/** A query as it went out. */
export interface Sent {
  readonly text: string;
  readonly step?: number | undefined;
  /** In milliseconds, once it has been answered. */
  readonly took?: number | undefined;
}

/** How one query stands. */
export interface QueryState {
  readonly health: Health;
  /** It has yet to give its first answer about the time in view, or to fail. */
  readonly isPending: boolean;
  /** A refresh is under way, and not yet late. */
  readonly isRefreshing?: boolean;
  /** Changes whenever what `read` gives does. */
  readonly version: unknown;
  /** The time that its answer is about, unless it follows the moment that is shown. */
  readonly span?: Span | undefined;
  /** Its data has times of its own, which say nothing of when it came. */
  readonly hasOwnTimes?: boolean;
  /** Its data is a log's, and is cut to the time in view already. */
  readonly isLog?: boolean;
  /** The time of which a log tells, where that is not the range. */
  extent?(): Span | undefined;
  readonly sent?: Sent | undefined;
  /** With `'past'`, every series that was there in the window. Otherwise only those at its end. */
  read(extent: 'past' | 'moment'): readonly Dataset[];
}

/** Where a query runs. */
export interface QueryHost {
  /** The app whose clock, sources and requests it shares. */
  readonly app: Host;
  /** Whose requests they are. */
  readonly viewer: object;
  /** The milliseconds of samples that are kept. */
  readonly retention: number;
  changed(): void;
}

/** A query while its panel is mounted. */
export interface Query {
  readonly spec: QuerySpec;
  /** For one that is sampled. */
  readonly recording?: Recording | undefined;
  /** The earliest time that it can show. */
  readonly firstTime: number;

  start(host: QueryHost): Dispose;
  /** Asks for what it lacks, and cancels what is no longer wanted. */
  update(context: TimeContext): QueryState;
}
