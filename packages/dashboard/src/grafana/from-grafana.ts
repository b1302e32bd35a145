import { parseDuration } from '@mullion/data/read/duration.ts';
import { parseWeekday } from '@mullion/data/time/calendar.ts';
import { isZone } from '@mullion/data/time/zones.ts';
import type { DashboardSpec } from '../spec.ts';
import { annotationsIn } from './annotations.ts';
import type { KnownSources } from './data-sources.ts';
import { entry, type Json, number, record, records, text, texts, withTexts } from './json.ts';
import { linksOf } from './links.ts';
import { type Context, panelOf } from './panels/panel.ts';
import { dashboardIn } from './recognise.ts';
import { rowsOf, sectionOf } from './sections.ts';
import { contentsOf, elementsOf, variablesIn } from './v2.ts';
import { rewritesQueries, variablesOf } from './variables.ts';

/** Grafana's own floor, so that a file cannot flood a server. */
const LEAST_REFRESH = 5000;
const MAX_PANELS = 2000;
const AUTO_REFRESH = 30_000;

function zoneOf(given: unknown): string {
  const zone = text(given);
  if (/^utc$/i.test(zone)) return 'utc';
  return zone && isZone(zone) ? zone : 'local';
}

function refreshOf(given: unknown): number | undefined {
  const ms = given === 'auto' ? AUTO_REFRESH : parseDuration(text(given), 's');
  return ms ? Math.max(LEAST_REFRESH, ms) : undefined;
}

/** An export asks for its constants again, and has the values that they had among its `__inputs`. */
function withInputs(variables: readonly Json[], inputs: readonly Json[]): Json[] {
  const constants = inputs.filter(({ type }) => type === 'constant');
  const values = Object.fromEntries(constants.map(({ name, value }) => [text(name), text(value)]));
  const fill = (given: string): string =>
    given.replace(/\$\{(\w+)\}/g, (whole, name) => entry(values, name) ?? whole);

  return [
    ...constants.map(({ name, value }) => ({ name, type: 'constant', query: value })),
    ...variables.map((variable) => (constants.length > 0 ? withTexts(variable, fill) : variable)),
  ];
}

/** One of Grafana's dashboards, as our own model. Its only sources are queries for known data sources. */
export function fromGrafana(
  data: unknown,
  known: KnownSources,
  pluginTypes: readonly string[],
): DashboardSpec {
  const dashboard: Json = dashboardIn(data) ?? {};
  const isV2 = dashboard.layout !== undefined && dashboard.elements !== undefined;
  const time: Json = isV2
    ? record(dashboard.timeSettings)
    : {
        ...dashboard,
        ...record(dashboard.timepicker),
        ...record(dashboard.time),
        autoRefresh: dashboard.refresh,
      };

  const inputs = records(dashboard.__inputs);
  const declared = isV2 ? variablesIn(dashboard) : records(record(dashboard.templating).list);
  const variables = withInputs(declared, inputs);
  const typeOfVariable = ({ current, pluginId, query }: Json): string =>
    [record(current).value, record(current).text]
      .flatMap(texts)
      .map((id) => known.typeOf(id))
      .find(Boolean) ?? text(pluginId ?? query);
  const ofVariables = Object.fromEntries(
    [...inputs, ...variables]
      .filter(({ type }) => type === 'datasource')
      .map((each) => [text(each.name), typeOfVariable(each)]),
  );
  const sourceTypes = { known, ofVariables };

  const rows = rowsOf(dashboard);
  const elements = elementsOf(dashboard);
  const panels = [...elements.values(), ...rows.flatMap((row) => records(row.panels))];
  if (panels.length === 0) throw new Error('The dashboard has no panels.');
  if (panels.length > MAX_PANELS)
    throw new Error(`The dashboard has ${panels.length} panels, and the limit is ${MAX_PANELS}.`);

  const { __elements: exported } = dashboard;
  const shared = records(Array.isArray(exported) ? exported : Object.values(record(exported)));
  const context: Context = {
    uid: text(dashboard.uid),
    timeZone: zoneOf(time.timezone),
    sourceTypes,
    pluginTypes,
    annotations: annotationsIn(dashboard),
    panels: new Map(panels.map((panel) => [text(panel.id), panel])),
    library: new Map(shared.map(({ uid, model }) => [text(uid), record(model)])),
    rewritesQueries: rewritesQueries(variables),
  };
  const translate = (panel: Json) => panelOf(panel, context);

  return {
    title: text(dashboard.title) || undefined,
    uid: text(dashboard.uid) || text(record(data, 'metadata').name) || undefined,
    tags: texts(dashboard.tags).filter(Boolean),
    links: linksOf(dashboard.links),
    from: text(time.from) || 'now-6h',
    to: text(time.to) || 'now',
    timeZone: context.timeZone,
    weekStart: parseWeekday(text(time.weekStart)),
    fiscalYearStartMonth: (number(time.fiscalYearStartMonth) ?? 0) % 12,
    nowDelay: parseDuration(text(time.nowDelay)),
    refresh: refreshOf(time.autoRefresh) ?? Infinity,
    pickers: variablesOf(variables, sourceTypes),
    ...(isV2
      ? contentsOf(record(dashboard.layout), elements, translate)
      : { sections: rows.map((row) => sectionOf(row, translate)) }),
  };
}
