// A file names its data sources, but never says where they are. It can only choose among those that are known.
import type { DataSourceReference } from '@mullion/sources/data-source/data-source.ts';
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

/** The data sources that the flags or the program have named. */
export interface KnownSources {
  /** The type of the one with a uid or a name. */
  typeOf(id: string): string | undefined;
  supports(type: string): boolean;
  list(type: string): readonly { readonly name: string; readonly uid: string | undefined }[];
}

export interface SourceTypes {
  readonly known: KnownSources;
  /** The types of data source that a dashboard's variables and inputs stand for, by their names. */
  readonly ofVariables: Readonly<Record<string, string>>;
}

function idOf(reference: unknown, { known }: SourceTypes): string {
  const { uid, name } = record(reference);
  const ids = [reference, uid, name].map(text).filter(Boolean);
  return ids.find((id) => known.typeOf(id)) ?? ids[0] ?? '';
}

/** Nothing, where it cannot be told or each query has its own. */
export function typeOf(reference: unknown, types: SourceTypes): string | undefined {
  const id = idOf(reference, types);
  const { type } = record(reference);
  const named = types.known.typeOf(id) || entry(types.ofVariables, VARIABLE.exec(id)?.[1]);
  const isTyped = text(type) !== '' && type !== 'datasource';
  if (named && (!isTyped || types.known.supports(named) || !VARIABLE.test(id))) return named;
  if (isTyped) return text(type);

  return entry(BUILT_IN, id) ?? (SPEAKS_PROMQL.exec(id) ?? OTHERS.exec(id))?.[0].toLowerCase();
}

export function speaksPromql(type: string): boolean {
  return SPEAKS_PROMQL.test(type);
}

export function speaksLogql(type: string): boolean {
  return type.toLowerCase() === 'loki';
}

/** The data source of a query or a variable, which has its panel's unless it names one. It throws for one that is not known. */
export function referenceOf(
  own: unknown,
  panels: unknown,
  types: SourceTypes,
): DataSourceReference {
  const given = typeOf(own, types) ? own : panels;
  const type = typeOf(given, types) ?? 'prometheus';
  if (type === '__expr__') throw new Unsupported("Grafana's server-side expressions");
  if (!types.known.supports(type)) throw new Unsupported('the data source', type);
  return { id: idOf(given, types) || undefined, type };
}

/** The type for a query that names no data source, from how it looks. It throws if that cannot be told. */
export function guessType(target: Json, panel: Json, { known }: SourceTypes): string {
  const isBlank = Object.keys(target).every((key) => key === 'refId' || key === 'datasource');
  const isLogql = panel.type === 'logs' || LOG_PIPELINE.test(text(target.expr));
  if (isBlank || ('expr' in target && !isLogql)) return 'prometheus';
  if ('expr' in target && (panel.type === 'logs' || known.list('loki').length > 0)) return 'loki';
  throw new Unsupported('queries in other languages than PromQL');
}
