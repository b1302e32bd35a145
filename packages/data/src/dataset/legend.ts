// The names of series, from their labels.
import type { Column, Labels } from './dataset.ts';

/** Prometheus 3 allows any text as the name of a label, and has such a name quoted. */
const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/**
 * The names of one answer's series. Without a legend, each is the values of its labels. An empty
 * legend gives the whole label set, and so does `__auto` unless there is only one label.
 */
export function namesOf(
  all: readonly Labels[],
  legend: string | null | undefined,
  query: string,
): string[] {
  if (legend == null) return all.map(valuesOf);
  if (legend === '__auto') return automatic(all, query);
  return all.map((labels) =>
    legend === '' ? selectorOf(labels, ' ') || query : fillLegend(legend, labels),
  );
}

/** As `namesOf`, for columns. One that has a title or a name of its own keeps it, unless there is a legend. */
export function nameSeries(
  columns: readonly Pick<Column, 'name' | 'labels' | 'title'>[],
  legend: string | null | undefined,
  query: string,
): string[] {
  const all = columns.map(({ labels }) => labels);
  const names = namesOf(all, legend, query);
  if (legend && legend !== '__auto') return names;

  const isOneName = columns.every(({ name }) => name === columns[0]!.name);
  return columns.map(({ name, labels, title }, index) => {
    if (title) return title;
    if (name === (labels.__name__ ?? 'Value')) return names[index]!;

    const values = valuesOf(labels);
    return isOneName && values ? values : `${name} ${values}`.trim();
  });
}

/** Series that would share a name, as `ambiguous` has them, get their whole label sets instead. */
export function toldApart(
  all: readonly Labels[],
  names: readonly string[],
  ambiguous: Set<string> = new Set(),
): string[] {
  const seen = new Set<string>();
  for (const name of names) (seen.has(name) ? ambiguous : seen).add(name);
  return names.map((name, index) => (ambiguous.has(name) ? selectorOf(all[index]!) : name));
}

export function selectorOf(labels: Labels, gap = ''): string {
  const metric = labels.__name__ ?? '';
  const pairs = keysOf(labels)
    .sort()
    .map(
      (name) =>
        `${PLAIN_NAME.test(name) ? name : JSON.stringify(name)}=${JSON.stringify(labels[name])}`,
    );
  return pairs.length > 0 ? `${metric}{${pairs.join(`,${gap}`)}}` : metric;
}

function valuesOf(labels: Labels): string {
  return (
    keysOf(labels)
      .map((name) => labels[name])
      .join(' ') ||
    (labels.__name__ ?? '')
  );
}

function keysOf(labels: Labels): string[] {
  return Object.keys(labels).filter((name) => name !== '__name__');
}

/** Puts the values of labels in place of each `{{name}}`. */
export function fillLegend(legend: string, labels: Labels): string {
  return legend.replace(PLACEHOLDER, (_, inside: string) => {
    const name = inside.trim().replace(/^"(.*)"$/s, '$1');
    return Object.hasOwn(labels, name) ? labels[name]! : '';
  });
}

function automatic(all: readonly Labels[], query: string): string[] {
  const names = new Set(all.flatMap(Object.keys));
  const [only] = names;
  if (names.size === 1) return all.map((labels) => labels[only!] ?? query);
  return all.map((labels) => selectorOf(labels, ' ') || query);
}
