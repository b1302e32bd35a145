import type { Dispose } from '@mullion/core';
import { type Dataset, lengthOf, numbersOf } from '@mullion/data/dataset/dataset.ts';
import { settle } from '@mullion/data/display/settle.ts';
import { chain } from '@mullion/data/transform/chain.ts';
import { NoSuchColumn } from '@mullion/data/transform/columns.ts';
import { groupKeysOf, rowUseOf } from '@mullion/data/transform/row-use.ts';
import { splitSeries } from '@mullion/data/transform/split-series.ts';
import type { DataNeeds, Query, QueryHost, TimeContext } from '@mullion/sources/query/query.ts';
import {
  type QueryData,
  QueryRunner,
  type RunnerState,
  type Snapshot,
} from '@mullion/sources/query/query-runner.ts';
import { SeriesRecording } from '@mullion/sources/store/series-recording.ts';
import type { PanelNeeds } from '../panel-types/panel-type.ts';
import { combined, type Part, tableOfSeries } from '../panel-types/tabulate.ts';
import { tableOfBuckets, withKeysAsText, withLabel } from './grouped-rows.ts';
import { jointExtent, passingEmptyLogs, shapeLog } from './log-datasets.ts';
import type { ResolvedPanel } from './resolved-panel.ts';

/** A panel's data after its transforms, with the final settings of each column. */
interface Prepared {
  readonly datasets: readonly Dataset[];
  readonly isLone: boolean;
  /** Whether it was made from a log. */
  readonly isLog: boolean;
  /** Why the time range has left nothing. */
  readonly note: string | undefined;
  /** What the transforms have to say of their results. */
  readonly notices: readonly string[];
}

export interface PipelineState extends RunnerState {
  readonly queries: readonly Query[];
  /** `'moment'` leaves out the series that have gone. It throws what a transform does. */
  prepare(extent: 'drawn' | 'moment'): Prepared;
}

/** Takes a panel's data from its queries, through its transforms, to what its panel type is given. */
export class Pipeline {
  readonly runner: QueryRunner;

  readonly #panel: ResolvedPanel;
  readonly #needs: PanelNeeds;
  /** Reads the same sources as tables, for transforms that name a table's columns. */
  readonly #tableRunner: QueryRunner | undefined;
  readonly #drawn = new WeakMap<Snapshot, Prepared | { readonly error: unknown }>();
  readonly #undo: Dispose[] = [];
  #startTables: (() => void) | undefined;

  constructor(panel: ResolvedPanel, needs: PanelNeeds) {
    const { queries, transforms, presentation } = panel;
    const isReduced = presentation.reduce != null;
    const isTransformed = transforms.length > 0 && needs.shape !== 'table';
    const history = needs.history !== 'none' || isReduced || isTransformed;
    const shape = needs.shape === 'any' ? 'series' : needs.shape;
    const { unit, words, screenLines } = needs;
    const readsRows = rowUseOf(transforms);
    // Columns with no titles are those of a table, though its rows may look like a log's.
    const isUntitled = needs.columnKeys?.some((key) => /^column ?\d+$/i.test(key));
    const wanted: DataNeeds = {
      isLiteral: isUntitled,
      shape,
      unit,
      words,
      history,
      isReduced,
      readsRows,
      screenLines,
    };

    // A command's JSON lines may have a key that a log has under another name, such as that of its time.
    const isLiteral = shape === 'table' && queries.every(({ source }) => source?.kind === 'polled');
    const mayNeedTables =
      needs.shape === 'any' || (shape === 'series' && isTransformed) || isLiteral;
    this.#panel = panel;
    this.#needs = needs;
    this.runner = new QueryRunner(queries, wanted);
    this.#tableRunner =
      mayNeedTables && queries.every(({ request }) => !request)
        ? new QueryRunner(queries, { ...wanted, shape: 'table', isLiteral })
        : undefined;
  }

  start(host: QueryHost): Dispose {
    this.#undo.push(this.runner.start(host));
    this.#startTables = () => {
      this.#startTables = undefined;
      if (this.#tableRunner) this.#undo.push(this.#tableRunner.start(host));
    };

    // A poll or a file can be read again when it turns out to be needed, and the lines of a pipe cannot.
    const isFleeting = this.#panel.queries.some(
      ({ source }) => source?.kind !== 'polled' && !source?.file,
    );
    if (isFleeting) this.#startTables();

    return () => {
      for (const dispose of this.#undo) dispose();
    };
  }

  update(context: TimeContext): PipelineState {
    const state = this.#run(this.runner, context);
    if (!this.#tableRunner || !this.#wantsTables(state)) return state;

    this.#startTables?.();
    const tables = this.#run(this.#tableRunner, context);
    if (this.#isUsable(tables)) return tables;

    // A log file is read only now that it is wanted.
    const isComing = tables.isPending && this.#panel.queries.every(({ source }) => source?.file);
    return isComing ? { ...state, isPending: true } : state;
  }

  #run(runner: QueryRunner, context: TimeContext): PipelineState {
    const state = runner.update(context);
    const { snapshot } = state;
    const isPast = this.#panel.presentation.reduce != null;
    const drawsPast = isPast || this.#needs.history === 'all';

    const prepare = (extent: 'drawn' | 'moment'): Prepared => {
      if (extent === 'moment' && drawsPast && !isPast)
        return this.#prepare(snapshot, 'moment', context);

      const drawn =
        this.#drawn.get(snapshot) ??
        attempt(() => this.#prepare(snapshot, drawsPast ? 'past' : 'moment', context));
      this.#drawn.set(snapshot, drawn);
      if ('error' in drawn) throw drawn.error;
      return drawn;
    };
    return { ...state, queries: runner.queries, prepare };
  }

  #wantsTables({ health, hasData, prepare }: PipelineState): boolean {
    if (health.error?.kind === 'unreadable') return true;
    if (this.#needs.countsRows) return this.runner.queries.every(isUndatedText);

    const drawn: Partial<Prepared> | { error: unknown } = hasData.every(Boolean)
      ? attempt(() => prepare('drawn'))
      : {};
    if ('error' in drawn) return drawn.error instanceof NoSuchColumn;
    return !!drawn.isLog && !this.#hasColumns(drawn.datasets!);
  }

  #hasColumns(datasets: readonly Dataset[]): boolean {
    const columns = datasets.flatMap((dataset) => dataset.columns);
    return (this.#needs.columnKeys ?? []).every((key) =>
      columns.some(({ name, settings }) => key === name || key === settings?.name),
    );
  }

  #isUsable({ health, hasData, prepare }: PipelineState): boolean {
    if (health.error?.kind === 'unreadable' || !hasData.every(Boolean)) return false;

    const drawn = attempt(() => prepare('drawn'));
    if ('error' in drawn) return false;
    if (this.#needs.shape === 'table') return this.#hasColumns(drawn.datasets);

    if (this.#needs.countsRows) return drawn.datasets.some((dataset) => lengthOf(dataset) > 1);

    const hasFigures = (dataset: Dataset): boolean =>
      numbersOf(dataset).length > 0 || !dataset.columns[0]?.values.length;
    return this.#needs.shape === 'any' || drawn.datasets.every(hasFigures);
  }

  #prepare(
    snapshot: Snapshot,
    extent: 'past' | 'moment',
    { now, timeZone }: TimeContext,
  ): Prepared {
    const { transforms, settings = {}, overrides = [], substitute = String, queries } = this.#panel;
    const read = snapshot.read(extent);
    const isVerbatim = queries.some(({ verbatim }) => verbatim);
    const { shape } = this.#needs;

    const given =
      shape === 'table' && !isVerbatim
        ? this.#tabulate(read)
        : read.flatMap(({ datasets }) => datasets);
    const isLog = read.some((each) => each.isLog);
    const steps = isLog || shape === 'lines' ? transforms.map(passingEmptyLogs) : transforms;
    const context = { ...snapshot.span, now, timeZone, extent: jointExtent(read) };
    const transformed = steps.length > 0 ? chain(steps)(given.map(withoutLead), context) : given;

    const datasets = isVerbatim ? transformed : this.#shape(transformed, read);

    const logs = read.flatMap((each) => (each.isLog ? each.datasets : []));
    const settled = settle(datasets, settings, overrides, substitute);
    return {
      datasets: settled,
      isLog,
      isLone: read.length === 1 && read[0]!.isLone && datasets === transformed,
      note: read.find(({ note }) => note)?.note,
      notices: [
        ...new Set([...logs, ...transformed, ...settled].flatMap(({ notices }) => notices ?? [])),
      ],
    };
  }

  /** Gives the result of the transforms the form that the panel's type draws. */
  #shape(transformed: readonly Dataset[], read: readonly QueryData[]): readonly Dataset[] {
    const { transforms } = this.#panel;
    const { shape, keepsSeries, columnKeys = [] } = this.#needs;
    const isLog = read.some((each) => each.isLog);
    const keys = this.#tableRunner ? [] : columnKeys;
    const shaped = isLog ? transformed.map((each) => shapeLog(each, shape, keys)) : transformed;

    const hasBuckets = rowUseOf(transforms) === 'overTime';
    if (shape === 'table' && hasBuckets && !keepsSeries) return tableOfBuckets(shaped);
    if (shape !== 'series') return shaped;
    if (!isLog) return splitSeries(shaped);

    const labelOf = ({ query }: Dataset) =>
      read.find(({ spec, isLog }) => isLog && spec.id === query)?.spec.selection.label;
    const series = splitSeries(shaped.map((each) => withKeysAsText(each, groupKeysOf(transforms))));
    return series.map((each) => withLabel(each, labelOf(each)));
  }

  /** Makes one table of all the queries, with a row for each series. */
  #tabulate(read: readonly QueryData[]): readonly Dataset[] {
    const parts = read.flatMap(({ spec, datasets, isSeries }): Part[] => {
      const { label } = spec.selection;
      if (!isSeries) return datasets.map((table) => ({ table, label }));

      const table = tableOfSeries(spec.id, datasets, this.#panel.presentation.reduce ?? 'last');
      return [{ table, label, naming: { legend: spec.legend } }];
    });
    return parts.length > 0 ? [combined(parts, this.#needs.stacksQueries ?? false)] : [];
  }
}

/** Whether a query reads whole texts, which have no times of their own. */
function isUndatedText({ recording }: Query): boolean {
  const isWhole = recording?.source.kind === 'polled' || !!recording?.source.file;
  return isWhole && recording instanceof SeriesRecording && !recording.hasOwnTimes;
}

/** A transform would leave that point as it is. */
function withoutLead(dataset: Dataset): Dataset {
  return dataset.lead ? { ...dataset, lead: undefined } : dataset;
}

function attempt<Result>(task: () => Result): Result | { readonly error: unknown } {
  try {
    return task();
  } catch (error) {
    return { error };
  }
}
