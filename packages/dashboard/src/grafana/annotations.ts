// Annotations that a query finds. Those that people have written are in Grafana's database, and not in the file.
import type { AnnotationSpec } from '../spec.ts';
import { type SourceTypes, typeOf } from './data-sources.ts';
import { colorOf } from './fields/colors.ts';
import { isOff, isOn, type Json, record, records, text, texts, Unsupported } from './json.ts';
import { queriesOf } from './queries.ts';

/** The step of an annotation's query, where it has none. */
const DEFAULT_STEP = '60s';

/** The dashboard's annotations, in the form that they had before v2. */
export function annotationsIn({ annotations }: Json): Json[] {
  if (!Array.isArray(annotations)) return records(record(annotations).list);

  return records(annotations).map(({ spec }) => {
    const { query, legacyOptions, ...rest } = record(spec);
    const { group, kind, datasource, spec: target } = record(query);
    const type = text(group) || text(kind);
    return {
      datasource: { type, uid: record(datasource).name },
      ...record(legacyOptions),
      ...rest,
      target,
    };
  });
}

/** Those that are turned on for one panel. */
export function annotationsFor(
  panel: Json,
  all: readonly Json[],
  types: SourceTypes,
): AnnotationSpec[] {
  return all.flatMap((annotation): AnnotationSpec | AnnotationSpec[] => {
    const { enable, builtIn, filter, datasource, name, iconColor } = annotation;
    const ids = texts(record(filter).ids);
    const isListed =
      ids.length === 0 || ids.includes(text(panel.id)) !== isOn(record(filter).exclude);
    if (isOff(enable) || isOn(builtIn) || !isListed || typeOf(datasource, types) === 'grafana')
      return [];

    const given = { ...annotation, ...record(annotation.target) };
    const {
      expr,
      rawSql = given.rawQuery,
      query,
      interval,
      step,
      titleFormat,
      textFormat,
      useValueForTime,
    } = given;
    const target = { expr, rawSql, query, interval: text(interval) || text(step) || DEFAULT_STEP };
    const words = [titleFormat, textFormat].map(text).filter(Boolean).join(': ');
    const look = { color: colorOf(iconColor), valueIsTime: isOn(useValueForTime) };

    try {
      const { source } = queriesOf({ datasource, targets: [target] }, types);
      return source.map((each) => ({
        ...look,
        text: words || (expr ? text(name) : undefined),
        source: each,
      }));
    } catch (error) {
      if (error instanceof Unsupported) return { problem: `${text(name)}: ${error.message}` };
      throw error;
    }
  });
}
