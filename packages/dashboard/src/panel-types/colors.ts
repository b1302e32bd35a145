import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import type { PanelData } from './panel-type.ts';
import { identityOfTrace, type Trace } from './traces.ts';

interface Places {
  /** The queries that had answered when they were handed out. */
  readonly queries: string;
  readonly byIdentity: ReadonlyMap<string, number>;
}

const given = new WeakMap<object, Places>();

/**
 * Each series' place in the palette. It follows from the order of the queries, whichever is answered
 * first, and a series then keeps it for as long as it is shown, whichever others come and go.
 */
export function colorKeysOf(widget: object, traces: readonly Trace[], data: PanelData): number[] {
  const queries = [...new Set(data.datasets.map(({ query }) => query))];
  const last = given.get(widget);
  const before = last?.queries === queries.join() ? last.byIdentity : undefined;

  // A server gives its series in no order, where a command's are as its author meant them.
  const place = new Map(data.datasets.map((dataset, index) => [dataset, index]));
  const isAsked = data.queries.some(({ spec }) => spec.request);
  const ordered = isAsked
    ? inNaturalOrder(traces, ({ label }) => label)
    : traces.toSorted((a, b) => place.get(a.dataset)! - place.get(b.dataset)! || 0);
  ordered.sort((a, b) => queries.indexOf(a.dataset.query) - queries.indexOf(b.dataset.query));

  const taken = new Set(traces.map((trace) => before?.get(identityOfTrace(trace))));
  const byIdentity = new Map<string, number>();
  const keys = new Map<Trace, number>();
  let free = 0;

  for (const trace of ordered) {
    const id = identityOfTrace(trace);
    while (taken.has(free)) free++;

    const key = (byIdentity.has(id) ? undefined : before?.get(id)) ?? free;
    taken.add(key);
    keys.set(trace, key);
    if (!byIdentity.has(id)) byIdentity.set(id, key);
  }

  given.set(widget, { queries: queries.join(), byIdentity });
  return traces.map((trace) => keys.get(trace)!);
}
