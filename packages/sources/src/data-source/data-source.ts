// What the engine needs of anything that answers queries. It knows no query language.
import type { Options } from '@mullion/core';
import type { Dataset, Labels, NumberColumn, TextColumn } from '@mullion/data/dataset/dataset.ts';
import type { Access } from '../http/request.ts';

/** One query about a span of time. Times are milliseconds since 1970. */
export interface QueryRequest {
  /** The query, with its variables filled in. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** The milliseconds between the points of a series. */
  readonly step: number;
  /** Only the values at `to` are wanted. */
  readonly instant: boolean;
  /** `to` stands for the present, so a server may go by its own clock. */
  readonly latest?: boolean;
  /** The source's `options` in a file of ours, or settings such as `format` in one of Grafana's. */
  readonly options: Readonly<Record<string, unknown>>;
  /**
   * The `cursor` of this query's last answer, if this request only brings that answer up to date. There
   * is none after the viewer has picked another time, or has asked for a refresh.
   */
  readonly cursor?: unknown;
  /** The milliseconds that the answer may take. */
  readonly timeout: number;
  /** Aborted at the timeout, and when nobody wants the answer any more. */
  readonly signal: AbortSignal;
}

/** What a user has typed of a query so far. */
export interface CompletionRequest extends Pick<QueryRequest, 'from' | 'to'> {
  /** All that is before the caret. Its variables are not filled in. */
  readonly text: string;
  /** Aborted when the editor closes. It is the same one until then. */
  readonly signal: AbortSignal;
}

/** A column as a data source gives it. */
export type ColumnInput = (Omit<NumberColumn, 'labels'> | Omit<TextColumn, 'labels'>) & {
  readonly labels?: Labels;
};

/** A dataset as a data source gives it: its `query` and its columns' `labels` may be left out. */
export interface DatasetInput extends Omit<Dataset, 'query' | 'columns'> {
  readonly query?: string;
  readonly columns: readonly ColumnInput[];
}

/** An answer that has more to say than its datasets. */
export interface QueryResult {
  readonly datasets: readonly DatasetInput[];
  /** What a reader should know, such as that the answer is partial. The panel shows them. */
  readonly notices?: readonly string[];
  /** Its steps depend on the whole range, so none may be kept for the next refresh. */
  readonly dependsOnRange?: boolean;
  /** Anything. It comes back in the next request, so that only what is new has to be fetched. */
  readonly cursor?: unknown;
}

/** One use of a variable in a query. */
export interface VariableUse {
  readonly name: string;
  readonly values: readonly string[];
  /** What follows the colon in `${name:format}`. */
  readonly format: string | undefined;
  /** The variable allows several values, though it may have only one now. */
  readonly multiple: boolean;
  /**
   * Where the values come from: the file or the command line, the keyboard of the user who runs it,
   * a server's answer, or a viewer of a shared dashboard.
   */
  readonly origin: 'owner' | 'typed' | 'server' | 'viewer';
}

/** Replaces each variable in a text by what `write` makes of it. */
export type ReplaceVariables = (text: string, write: (use: VariableUse) => string) => string;

export type VariableOption = string | { readonly value: string; readonly label: string };

/**
 * Answers queries with datasets. What it throws fails only the panels that asked.
 *
 * @example
 * const queues: DataSource = {
 *   query: async ({ text, signal }) => [
 *     { columns: [{ type: 'number', name: text, values: [await depthOf(text, signal)] }] },
 *   ],
 * };
 */
export interface DataSource {
  query(
    request: QueryRequest,
  ): readonly DatasetInput[] | QueryResult | PromiseLike<readonly DatasetInput[] | QueryResult>;
  /** Lists a variable's options. Without it, they are the first column of what `query` gives. */
  options?(
    request: QueryRequest,
  ): readonly VariableOption[] | PromiseLike<readonly VariableOption[]>;
  /** Lists what may replace the word at the end of a query that is being edited, the best first. */
  complete?(request: CompletionRequest): readonly string[] | PromiseLike<readonly string[]>;
  /**
   * Makes a variable's value safe to put in a query. Several values are joined by commas. Without it,
   * a value that was typed or that a server gave must be a plain word, a number or a duration.
   */
  escape?(value: string): string;
  /** In place of `escape`, for a language in which a value is written differently in different places. */
  interpolate?(text: string, replace: ReplaceVariables, options: QueryRequest['options']): string;
  /**
   * Whether a query gives series with a value at each step, as PromQL does. Its range is then rounded
   * to whole steps, and a refresh may ask only for the steps that it lacks.
   */
  isStepwise?(text: string): boolean;
  /** Its server rounds a range to whole steps by itself, so a request for all of a range is not rounded. */
  readonly roundsRange?: boolean | undefined;
  /** The milliseconds by which data may reach its server late. A refresh asks again for the steps in them. */
  readonly lateness?: number | undefined;
  /**
   * The milliseconds that a query is about where there is no time range, no window and no `range`.
   * @defaultValue `900_000`
   */
  readonly defaultRange?: number | undefined;
  /** @internal Lists its server's alerting rules. */
  readonly rules?: DataSource | undefined;
  /** The milliseconds between the samples that its server takes. It is the least step. */
  readonly scrapeInterval?: number | undefined;
  /** The milliseconds that a query may take, unless the query has a timeout of its own. */
  readonly timeout?: number | undefined;
}

/** Which data source a query is for. It is found by `id`, or else by `type`. */
export type DataSourceReference = Options<{
  /** A uid or a name. It may be a variable. */
  id: string;
  type: string;
  /** The query is about the server's alerting rules. */
  listsRules: boolean;
  /** A server that the query names itself. */
  server: Options<Access & { url: string }>;
}>;
