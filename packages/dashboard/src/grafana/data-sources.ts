// A file names its data sources, but never says where they are. All that speak PromQL are the one server.
import { entry, type Json, record, text, Unsupported } from './json.ts';

const SPEAKS_PROMQL = /prometheus|mimir|thanos|cortex|victoriametrics-(?:metrics-)?datasource/i;
/** In the name of a data source that has no type. */
const OTHERS = /loki|tempo|influx|graphite|elastic|opensearch|cloudwatch|zabbix|testdata/i;
/** A selector that is piped on is LogQL's. */
const LOG_PIPELINE =
  /\}\s{0,9}(?:\|[=~]\s{0,9}["`]|\|\s{0,9}(?:json|logfmt|pattern|regexp|unpack)\b)/;
const VARIABLE = /^(?:\$\{?|\[\[)(\w+)/;

const BUILT_IN: Readonly<Record<string, string>> = {
  '-- Grafana --': 'grafana',
  grafana: 'grafana',
  '-- Dashboard --': 'dashboard',
  __expr__: '__expr__',
};

/** The types of data source that a dashboard's variables and inputs stand for, by their names. */
export type SourceTypes = Readonly<Record<string, string>>;

/** Nothing, where it cannot be told or each query has its own. */
export function typeOf(reference: unknown, types: SourceTypes): string | undefined {
  const { type, uid, name } = record(reference);
  if (text(type) && type !== 'datasource') return text(type);

  const id = text(reference) || text(uid) || text(name);
  const known = entry(BUILT_IN, id) ?? entry(types, VARIABLE.exec(id)?.[1]);
  return known || (SPEAKS_PROMQL.exec(id) ?? OTHERS.exec(id))?.[0].toLowerCase();
}

export function speaksPromql(type: string): boolean {
  return SPEAKS_PROMQL.test(type);
}

/** Throws unless a query is for Prometheus. One of no known data source is judged by its looks. */
export function checkTarget(target: Json, type: string | undefined): void {
  if (type === '__expr__') throw new Unsupported("Grafana's server-side expressions");
  if (type !== undefined) {
    if (speaksPromql(type)) return;
    throw new Unsupported('the data source', type);
  }

  const isBlank = Object.keys(target).every((key) => key === 'refId' || key === 'datasource');
  const isPromql = 'expr' in target && !LOG_PIPELINE.test(text(target.expr));
  if (!isBlank && !isPromql) throw new Unsupported('queries in other languages than PromQL');
}
