import type { Dispose } from '@mullion/core';
import { type Dataset, numbersOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { fillLegend } from '@mullion/data/dataset/legend.ts';
import { timesOfTable } from '@mullion/sources/query/cut-to-range.ts';
import type { QueryHost, QuerySpec, TimeContext } from '@mullion/sources/query/query.ts';
import { type QueryData, QueryRunner, type Snapshot } from '@mullion/sources/query/query-runner.ts';
import { toFailure } from '@mullion/sources/source/failure.ts';
import type { Annotation } from '@mullion/widgets';
import type { AnnotationLook } from '../panel-types/panel-type.ts';

/** More than these would only be a smear on the axis. */
const MOST_EVENTS = 1000;

/** Events that are given, that a query finds, or that cannot be had for some reason. */
export type AnnotationSource = AnnotationLook &
  ({ readonly event: Annotation } | { readonly query: QuerySpec } | { readonly problem: string });

export interface AnnotationState {
  readonly events: readonly Annotation[];
  readonly warnings: readonly string[];
  readonly isPending: boolean;
}

/** The events that one panel marks on its time axis. A query for them that fails does not fail the panel. */
export class PanelAnnotations {
  readonly #sources: readonly AnnotationSource[];
  readonly #runners = new Map<AnnotationSource, QueryRunner>();
  readonly #found = new WeakMap<Snapshot, readonly Annotation[] | Error>();
  #events: readonly Annotation[] = [];

  constructor(sources: readonly AnnotationSource[]) {
    this.#sources = sources;
    for (const source of sources) {
      const needs = { shape: 'table', history: true, isReduced: false } as const;
      if ('query' in source) this.#runners.set(source, new QueryRunner([source.query], needs));
    }
  }

  start(host: QueryHost): Dispose {
    const undo = [...this.#runners.values()].map((runner) => runner.start(host));
    return () => {
      for (const dispose of undo) dispose();
    };
  }

  /** `events` is the same array for as long as they are the same. */
  update(context: TimeContext): AnnotationState {
    const warnings: string[] = [];
    let isPending = false;

    const events = this.#sources.flatMap((source): readonly Annotation[] => {
      if ('event' in source) return [source.event];
      if ('problem' in source) warnings.push(source.problem);

      const state = this.#runners.get(source)?.update(context);
      if (!state) return [];

      const found = this.#eventsIn(state.snapshot, source);
      const problem = state.health.error ?? (found instanceof Error ? found : undefined);
      if (problem) warnings.push(problem.message);
      isPending ||= state.isPending;
      return found instanceof Error ? [] : found;
    });

    if (events.length > MOST_EVENTS)
      warnings.push(`only the last ${MOST_EVENTS} of ${events.length}`);
    const kept =
      events.length > MOST_EVENTS
        ? events.sort((a, b) => a.time - b.time).slice(-MOST_EVENTS)
        : events;
    const isSame =
      kept.length === this.#events.length && kept.every((each, at) => each === this.#events[at]);
    if (!isSame) this.#events = kept;
    return {
      events: this.#events,
      warnings: warnings.map((each) => `annotations: ${each}`),
      isPending,
    };
  }

  #eventsIn(snapshot: Snapshot, look: AnnotationLook): readonly Annotation[] | Error {
    if (!this.#found.has(snapshot)) {
      try {
        const [data] = snapshot.read('past') as [QueryData];
        const find = data.isSeries ? eventsOfSeries : eventsOfRows;
        this.#found.set(
          snapshot,
          data.datasets.flatMap((dataset) => find(dataset, look, data.spec)),
        );
      } catch (error) {
        this.#found.set(snapshot, new Error(toFailure(error).message));
      }
    }
    return this.#found.get(snapshot)!;
  }
}

/** A point that is not 0 is an event, and such points at steps in a row are one stretch of time. */
function eventsOfSeries(
  dataset: Dataset,
  { text, color, valueIsTime }: AnnotationLook,
): Annotation[] {
  const times = timeOf(dataset)?.values ?? [];

  return numbersOf(dataset).flatMap(({ values, labels, title }) => {
    const look = { text: text ? fillLegend(text, labels) : title, color };
    const active = Array.from(values, (value, row) =>
      value ? (valueIsTime ? value : times[row]!) : [],
    );
    const events: { time: number; end?: number }[] = [];

    for (const time of new Set(active.flat().sort((a, b) => a - b))) {
      const last = events.at(-1);
      if (last && time - (last.end ?? last.time) <= (dataset.step ?? 0)) last.end = time;
      else events.push({ time });
    }
    return events.map((event) => ({ ...event, ...look }));
  });
}

/** Each row is an event. A column named `end` or `timeEnd` makes it a stretch of time. */
function eventsOfRows(
  table: Dataset,
  { text, color }: AnnotationLook,
  { selection }: QuerySpec,
): Annotation[] {
  const { columns } = table;
  const timeColumn =
    columns.find(({ name }) => name === selection.time) ?? timeOf(table) ?? columns[0];
  if (!timeColumn?.values.length) return [];

  const timesIn = (name: string) => timesOfTable({ ...table }, { ...selection, time: name });
  const endColumn = columns.find(({ name }) => /^(?:time)?end$/i.test(name));
  const [times, ends] = [timesIn(timeColumn.name), endColumn && timesIn(endColumn.name)];
  if (!times || !Array.from(times).some((time) => time !== null)) {
    throw new Error("The first column has no times. Name the one that has with 'time'.");
  }

  const others = columns.filter((each) => each !== timeColumn && each !== endColumn);
  return Array.from(times).flatMap((time, row) => {
    const cells = Object.fromEntries(
      others.map(({ name, printed, values }) => [name, `${printed?.[row] ?? values[row] ?? ''}`]),
    );
    const words = text
      ? fillLegend(text, cells)
      : (cells.line ?? Object.values(cells).filter(Boolean).join(' '));
    return time === null ? [] : { time, end: ends?.[row] ?? undefined, text: words, color };
  });
}
