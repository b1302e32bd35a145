import type { Calendar } from '@mullion/data/time/calendar.ts';
import { parseAbsoluteTime } from '@mullion/data/time/range.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import type { DataSource, DataSourceReference } from '@mullion/sources/data-source/data-source.ts';
import { hasBuiltIns } from '@mullion/sources/data-source/steps.ts';
import { type QuerySpec, queryOf } from '@mullion/sources/query/query.ts';
import { SourceError, toFailure } from '@mullion/sources/source/failure.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import { inQuery, inText, obstacleIn, type Scope } from '@mullion/sources/variables/substitute.ts';
import type { DataSources } from '../files/data-sources.ts';
import { selectionFields } from '../files/selection-schema.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import type { AnnotationSource } from '../panels/annotations.ts';
import { idOf, type ResolvedPanel } from '../panels/resolved-panel.ts';
import type { AnnotationSpec, PanelSpec, SourceSpec } from '../spec.ts';
import type { SourcePool } from './source-pool.ts';

/** A query over a long range may well take longer than a sample should. */
const RANGE_TIMEOUT = 60_000;
const TIME_CHARTS = ['lineChart', 'heatmap', 'stateTimeline'];

/** What a file's panels get their data with. */
export interface Environment {
  readonly dataSources: DataSources;
  readonly panelTypes: Readonly<Record<string, PanelType>>;
  readonly surroundings: Surroundings;
  /** It wins over that of each source that is polled. */
  readonly interval?: number | undefined;
  readonly calendar: Calendar;
  /** For every panel that has a time axis. */
  readonly annotations?: readonly AnnotationSpec[] | null | undefined;
  /** The length of the file's time range, if it has one. */
  readonly rangeLength: number | undefined;
}

export interface PanelEnvironment extends Environment {
  readonly pool: SourcePool;
  /** Stands for one building of the file. */
  readonly revision: object;
}

/** Fills the values of the variables into a panel of a file, and finds its sources. It never throws. */
export function resolvePanel(
  model: PanelSpec,
  scope: Scope,
  environment: PanelEnvironment,
): ResolvedPanel {
  const substitute = (text: string): string => inText(text, scope);
  const span = (text: string | null | undefined) =>
    text ? inQuery(text, scope).trim() : undefined;
  const base = {
    description: model.description ? substitute(model.description) : undefined,
    titleForCommands: model.title ? inText(model.title, withoutForeignText(scope)) : undefined,
    links: model.links && { own: model.links, scope },
    presentation: model.presentation ?? {},
    revision: environment.revision,
  };
  const blocked = (obstacle: Health): ResolvedPanel => ({
    ...base,
    queries: [],
    transforms: [],
    obstacle,
  });
  if (model.unsupported) {
    return blocked({
      status: 'unsupported',
      error: { kind: 'unsupported', message: model.unsupported },
    });
  }

  const texts = model.source.flatMap((each) =>
    'dataSource' in each
      ? [each.query, each.dataSource.id, each.minStep, each.panelMinStep, each.options?.step]
      : [],
  );
  const obstacle = obstacleIn([...texts, model.from, model.shift].join(' '), scope);
  if (obstacle) return blocked(obstacle);

  try {
    // A step that names a variable must wait for it, as a query does.
    const named: string[] = [];
    const transforms = model.transforms?.((text) => {
      named.push(text);
      return substitute(text);
    });
    const lacking = obstacleIn(named.join(' '), scope);
    if (lacking) return blocked(lacking);

    const queries = model.source.map((each) => resolveQuery(each, model, scope, environment));
    return {
      ...base,
      queries: queries.map((query, index) => ({ ...query, id: query.id || idOf(queries, index) })),
      transforms: transforms ?? [],
      annotations: resolveAnnotations(model, scope, environment),
      overrides: model.overrides?.(substitute),
      settings: model.settings,
      from: span(model.from),
      shift: span(model.shift),
      substitute,
    };
  } catch (error) {
    const failure = toFailure(error, 'query');
    return blocked({
      status: failure.kind === 'unsupported' ? failure.kind : 'failed',
      error: failure,
    });
  }
}

function resolveAnnotations(
  panel: PanelSpec,
  scope: Scope,
  environment: PanelEnvironment,
): AnnotationSource[] {
  const hasTimeAxis =
    TIME_CHARTS.includes(panel.type) || Object.hasOwn(environment.panelTypes, panel.type);
  const all = hasTimeAxis ? [...(environment.annotations ?? []), ...(panel.annotations ?? [])] : [];

  return all.flatMap((each) => {
    const look = {
      text: each.text && inText(each.text, scope),
      color: each.color,
      valueIsTime: each.valueIsTime,
    };
    const timeOf = (text: string): number => parseAbsoluteTime(text, environment.calendar.timeZone);
    if ('problem' in each) return each;
    if ('time' in each) {
      const end = each.end ? timeOf(each.end) : undefined;
      return { event: { time: timeOf(each.time), end, text: look.text, color: look.color } };
    }

    try {
      const obstacle = 'dataSource' in each.source && obstacleIn(each.source.query, scope);
      if (obstacle) return obstacle.error ? { problem: obstacle.error.message } : [];
      return { ...look, query: resolveQuery(each.source, panel, scope, environment) };
    } catch (error) {
      return { problem: toFailure(error).message };
    }
  });
}

/** A title and a series' name reach a command's environment, where text from a link or a viewer must not. */
function withoutForeignText(scope: Scope): Scope {
  return new Map([...scope].filter(([, { origin }]) => origin !== 'viewer'));
}

export function findDataSource(
  reference: DataSourceReference,
  scope: Scope,
  { dataSources, surroundings }: Environment,
): DataSource {
  const id = reference.id && inText(reference.id, scope);
  const found = dataSources.find({ ...reference, id }, surroundings);
  const wanted = reference.listsRules ? found.rules : found;
  if (wanted) return wanted;

  const message = 'Mullion lists the alerting rules of Prometheus, and of no other data source.';
  throw new SourceError('unsupported', message, { summary: message });
}

function resolveQuery(
  given: SourceSpec,
  panel: PanelSpec,
  scope: Scope,
  environment: PanelEnvironment,
): QuerySpec {
  const isPolled = !('stream' in given || 'stdin' in given || 'file' in given);
  const model = isPolled ? { ...given, interval: environment.interval ?? given.interval } : given;
  const { pool, surroundings, rangeLength } = environment;
  const id = model.id ?? '';
  const picks = Object.entries(model).filter(
    ([key, value]) => value != null && key in selectionFields,
  );
  const selection = Object.fromEntries(picks);
  if (!('dataSource' in model)) return queryOf(pool.get(model, surroundings).select(selection), id);

  const dataSource = findDataSource(model.dataSource, scope, environment);
  const text = inQuery(model.query, scope, dataSource, model.options ?? {});
  const hasCommands =
    panel.alerts?.some(({ command, when, onResolve }) => command ?? when ?? onResolve) ||
    panel.actions?.some((action) => 'command' in action);
  const legend =
    model.legend && inText(model.legend, hasCommands ? withoutForeignText(scope) : scope);
  const names = { legend, maxSeries: model.maxSeries };

  if (model.followsRefresh) {
    const { instant, stepFactor, points, lazy, verbatim } = model;
    const step = model.options?.step;
    const options =
      typeof step === 'string' ? { ...model.options, step: inQuery(step, scope) } : model.options;
    const [minStep, panelMinStep] = [model.minStep, model.panelMinStep].map(
      (each) => each && inQuery(each, scope),
    );
    const timeout = model.timeout ?? dataSource.timeout ?? RANGE_TIMEOUT;
    const steps = { minStep, panelMinStep, stepFactor, points };
    const request = { dataSource, text, instant, options, lazy, timeout, ...steps };
    return { id, selection, request, verbatim, ...names };
  }

  // Names are no part of a source, so that a new legend keeps its history, unless its samples are read by name.
  const readsNames = (model.field ?? model.pattern) != null || panel.type === 'log';
  const { interval, timeout, step, fields } = model;
  const options = fields ? { ...model.options, fields } : model.options;
  const range = model.range ?? (hasBuiltIns(text) ? rangeLength : undefined);
  const settings = { interval, timeout, step, options, range, ...(readsNames && names) };
  const query = queryOf(pool.getQuery(dataSource, text, settings).select(selection), id);
  return query.request ? { ...query, ...names } : query;
}
