import { messageOf, quote } from '@mullion/data/read/quote.ts';
import type { PanelSpec, Substitute } from '../../spec.ts';
import { annotationsFor } from '../annotations.ts';
import { type SourceTypes, typeOf } from '../data-sources.ts';
import {
  isOn,
  type Json,
  number,
  record,
  records,
  supported,
  text,
  Unsupported,
  withTexts,
} from '../json.ts';
import { dashboardListOf, panelLinksOf } from '../links.ts';
import { upgraded } from '../older/upgrade.ts';
import { queriesOf } from '../queries.ts';
import { transformsOf } from '../transformations/transformations.ts';
import { alertListOf } from './alert-list.ts';
import { barChart, gauge, pie, stat } from './figures.ts';
import { heatmap } from './heatmap.ts';
import { histogram } from './histogram.ts';
import { logs } from './logs.ts';
import { table } from './table.ts';
import { contentOf } from './text.ts';
import { states, timeSeries } from './time-series.ts';
import type { Viewer } from './view.ts';

const USUAL_PER_ROW = 4;

const VIEWERS: Readonly<Record<string, Viewer>> = {
  timeseries: timeSeries,
  stat,
  gauge,
  bargauge: gauge,
  piechart: pie,
  barchart: barChart,
  table,
  heatmap,
  logs,
  histogram,
  'state-timeline': states('bands'),
  'status-history': states('cells'),
};

/** A user's own type gets the panel's `options` as they are. */
const plugin: Viewer = (panel) => ({ type: text(panel.type), options: record(panel.options) });

/** What a panel needs to know of its dashboard. */
export interface Context {
  readonly uid: string;
  readonly timeZone: string;
  readonly sourceTypes: SourceTypes;
  /** The names of the user's own panel types. */
  readonly pluginTypes: readonly string[];
  readonly annotations: readonly Json[];
  /** Every panel, by its id. */
  readonly panels: ReadonlyMap<string, Json>;
  /** Those that were exported with it, by their uids. */
  readonly library: ReadonlyMap<string, Json>;
  readonly rewritesQueries: boolean;
}

type Body = Omit<PanelSpec, 'cell'>;

/** A panel whose data source is another panel has that one's queries. */
function withBorrowedQueries(panel: Json, { panels, sourceTypes }: Context): Json {
  if (typeOf(panel.datasource, sourceTypes) !== 'dashboard') return panel;

  const { panelId, withTransforms } = record(records(panel.targets)[0]);
  const lender = panels.get(text(panelId));
  if (!lender)
    throw new Error(`Its data is that of panel ${quote(text(panelId))}, which is not in the file.`);

  const { datasource, targets, interval, maxDataPoints, gridPos, timeFrom, timeShift } = lender;
  const transformations = [isOn(withTransforms) ? lender : {}, panel].flatMap((each) =>
    records(each.transformations),
  );
  return {
    ...panel,
    datasource,
    targets,
    interval,
    maxDataPoints,
    gridPos,
    timeFrom,
    timeShift,
    transformations,
  };
}

/** A step takes a variable's values, where a title has their labels. */
function withValues(transformations: unknown, substitute: Substitute): unknown {
  const fill = (given: string): string =>
    given.replace(/\$(\w+)|\$\{(\w+)(?::(\w+))?\}/g, (whole, bare, braced, format = 'glob') => {
      const reference = `\${${bare ?? braced}:${format}}`;
      const value = substitute(reference);
      return value === reference ? whole : value;
    });
  return withTexts({ transformations }, fill).transformations;
}

function bodyOf(given: Json, context: Context): Body {
  if (given.type === 'text')
    return { type: 'markdown', source: [], options: { content: contentOf(given) } };
  if (given.type === 'dashlist') return dashboardListOf(given);
  if (given.type === 'alertlist' && !context.pluginTypes.includes('alertlist'))
    return alertListOf(given, context.sourceTypes, context.uid);
  if (given.libraryPanel && !given.type) {
    throw new Error(
      'It is a library panel. Export the dashboard for sharing, which includes those.',
    );
  }

  const panel = withBorrowedQueries(upgraded(given), context);
  const queries = queriesOf(panel, context.sourceTypes);
  const isPlugin = context.pluginTypes.includes(text(panel.type));
  const viewer = isPlugin ? plugin : supported(VIEWERS, panel.type, 'the panel type');
  if (context.rewritesQueries) throw new Unsupported('saved ad hoc filters and groupings');
  if (queries.source.length === 0 && !isPlugin) {
    return { type: 'markdown', source: [], options: { content: 'No query' } };
  }

  const { finishing, ...view } = viewer(panel, queries, context.timeZone);
  const { transformations } = panel;
  const steps = (list: unknown) => [...transformsOf(list), ...(finishing ?? [])];
  // A panel with transforms waits for all its answers. One that only names them shows those that it has.
  const isPlain = steps(transformations).length === 0 && !queries.formats.has('table');

  return {
    ...view,
    source: queries.source,
    annotations: annotationsFor(panel, context.annotations, context.sourceTypes),
    overrides: (substitute) => [
      ...(isPlain ? [queries.shaping] : []),
      (datasets) => datasets.filter(({ columns }) => columns.length > 0),
      ...(view.overrides?.(substitute) ?? []),
    ],
    transforms: isPlain
      ? undefined
      : (substitute) => [queries.shaping, ...steps(withValues(transformations, substitute))],
    from: text(panel.timeFrom) || undefined,
    shift: text(panel.timeShift) || undefined,
  };
}

/** Whatever is wrong with a panel is said in its place, and the others are not touched by it. */
export function panelOf(given: Json, context: Context): PanelSpec {
  const { uid, name } = record(given.libraryPanel);
  const shared = context.library.get(text(uid));
  const panel = shared ? { ...given, ...shared, gridPos: given.gridPos, id: given.id } : given;

  const { x, y, w, h } = record(panel.gridPos);
  const width = within(w, 1, 24) ?? 6;
  const cell = {
    x: within(x, 0, 24 - width) ?? 0,
    y: within(y, 0, 1e6) ?? 0,
    width,
    height: within(h, 1, 200) ?? 3,
  };

  const { repeat, repeatDirection, maxPerRow, minSpan } = panel;
  const perRow = within(maxPerRow ?? (number(minSpan) ? 24 / number(minSpan)! : null), 1, 24);
  const frame = {
    id: text(panel.id) ? `panel-${text(panel.id)}` : undefined,
    title: text(panel.title).trim() || text(name) || undefined,
    description: text(panel.description) || undefined,
    links: panelLinksOf(panel),
    cell,
    ...(text(repeat) && {
      repeat: text(repeat),
      perRow: repeatDirection === 'v' ? 1 : (perRow ?? USUAL_PER_ROW),
    }),
  };

  try {
    return { ...frame, ...bodyOf(panel, context) };
  } catch (error) {
    return { ...frame, type: 'text', source: [], options: {}, unsupported: messageOf(error) };
  }
}

function within(given: unknown, least: number, most: number): number | undefined {
  const value = number(given);
  return value === undefined ? undefined : Math.max(least, Math.min(most, Math.round(value)));
}
