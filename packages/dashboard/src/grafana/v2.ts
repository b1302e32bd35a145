// The schema of Grafana 12 and later. Its panels and variables are the older ones under other keys.
import type { ContentsSpec, NodeSpec, PanelSpec } from '../spec.ts';
import { entry, isOn, type Json, number, record, records, text } from './json.ts';
import { headingOf } from './sections.ts';

const MAX_DEPTH = 16;
const SORTS = ['alphabetical', 'numerical', 'alphabeticalCaseInsensitive', 'natural'].flatMap(
  (name) => [`${name}Asc`, `${name}Desc`],
);
const ROW_HEIGHTS = { short: 5, standard: 9, tall: 14 };
const USUAL_COLUMNS = 3;

type Translate = (panel: Json) => PanelSpec;

/** The first versions had the type of a thing as its `kind`. Now it is its `group`. */
function typeIn({ kind, group }: Json): string {
  return text(group ?? kind);
}

function dataSourceOf(query: Json, older: unknown): Json {
  const { name, uid, type } = record(query.datasource ?? older);
  return { type: typeIn(query) === 'DataQuery' ? type : typeIn(query), uid: uid ?? name };
}

function panelOf(element: Json): Json {
  const spec = record(element.spec);
  const { queries, transformations, queryOptions } = record(spec, 'data', 'spec');

  const targets = records(queries).map((each) => {
    const { refId, hidden, query, datasource } = record(each.spec);
    return {
      ...record(query, 'spec'),
      refId,
      hide: hidden,
      datasource: dataSourceOf(record(query), datasource),
    };
  });
  return {
    ...spec,
    ...record(queryOptions),
    ...record(spec, 'vizConfig', 'spec'),
    type: typeIn(record(spec.vizConfig)),
    datasource: targets[0]?.datasource,
    targets,
    transformations: records(transformations).map((each) => ({
      id: typeIn(each),
      ...record(each.spec),
    })),
  };
}

/** By the names that the layout has for them. */
export function elementsOf(dashboard: Json): Map<string, Json> {
  const all = Object.entries(record(dashboard.elements));
  return new Map(all.map(([name, element]) => [name, panelOf(record(element))]));
}

function variableOf({ kind, spec }: Json): Json {
  const { query, datasource, hide, sort, pluginId, current, enabledValue, disabledValue } =
    record(spec);
  const type = text(kind).replace('Variable', '').toLowerCase();
  const inner = record(query, 'spec');

  return {
    ...record(spec),
    type: type === 'text' ? 'textbox' : type,
    query: pluginId ?? inner.query ?? inner.__legacyStringValue ?? inner.expr ?? query,
    datasource: dataSourceOf(record(query), datasource),
    hide: hide === 'hideVariable' ? 2 : 0,
    sort: SORTS.indexOf(text(sort)) + 1,
    ...(type === 'switch' && {
      current: { value: current },
      options: [{ value: enabledValue ?? 'true' }, { value: disabledValue ?? 'false' }],
    }),
  };
}

/** The rows or the tabs of a layout. */
function partsOf(layout: unknown, depth: number): Json[] {
  if (depth > MAX_DEPTH)
    throw new Error(`Its rows and tabs are nested more than ${MAX_DEPTH} deep.`);

  const { rows, tabs } = record(layout, 'spec');
  return records(rows ?? tabs).map(({ spec }) => record(spec));
}

/** Those of rows and tabs become the dashboard's, so two of one name must be the same. */
export function variablesIn(dashboard: Json): Json[] {
  const within = (part: Json, depth: number): Json[] => [
    ...records(part.variables).map(variableOf),
    ...partsOf(part.layout, depth).flatMap((each) => within(each, depth + 1)),
  ];
  const meaningOf = ({ type, query, regex }: Json): string => JSON.stringify([type, query, regex]);

  const found = new Map<unknown, Json>();
  for (const variable of within(dashboard, 0)) {
    const { name } = variable;
    const first = found.get(name) ?? variable;
    const unsupported = 'Mullion does not support a variable that differs between rows or tabs.';
    found.set(
      name,
      meaningOf(first) === meaningOf(variable) ? first : { name, type: '', unsupported },
    );
  }
  return [...found.values()];
}

function gridOf({ kind, spec }: Json, elements: ReadonlyMap<string, Json>): Json[] {
  const { items, maxColumnCount, rowHeightMode, rowHeight } = record(spec);
  const all = records(items).map((item) => record(item.spec));
  const most = Math.max(1, Math.min(24, Math.round(number(maxColumnCount) ?? USUAL_COLUMNS)));
  const across = Math.min(most, all.some(({ repeat }) => repeat) ? most : all.length);
  const w = Math.floor(24 / across);
  const h = entry(ROW_HEIGHTS, rowHeightMode ?? 'standard') ?? (number(rowHeight) ?? 320) / 38;

  return all.map(({ element, repeat, x, y, width, height }, at) => {
    const { value, direction, maxPerRow } = record(repeat);
    const isAuto = kind === 'AutoGridLayout';
    return {
      ...elements.get(text(record(element).name)),
      gridPos: isAuto
        ? { x: (at % across) * w, y: Math.floor(at / across) * Math.round(h), w, h }
        : { x, y, w: width, h: height },
      repeat: value,
      repeatDirection: direction,
      maxPerRow: isAuto ? most : maxPerRow,
    };
  });
}

/** Tabs at the top are pages. Further in they are rows, of which only the first is open. */
export function contentsOf(
  layout: Json,
  elements: ReadonlyMap<string, Json>,
  translate: Translate,
): ContentsSpec {
  function inside(given: unknown, depth: number): { sections: NodeSpec[] } | { grid: NodeSpec[] } {
    const { kind } = record(given);
    if (kind !== 'RowsLayout' && kind !== 'TabsLayout') {
      return { grid: gridOf(record(given), elements).map(translate) };
    }

    const sections = partsOf(given, depth).map((part, at) => {
      const isFolded = kind === 'TabsLayout' ? at > 0 : isOn(part.collapse);
      const title = isOn(part.hideHeader) ? '' : part.title;
      return {
        ...headingOf(title, isFolded, record(part.repeat).value),
        ...inside(part.layout, depth + 1),
      };
    });
    return { sections };
  }

  function page(given: unknown): ContentsSpec {
    const contents = inside(given, 0);
    return 'grid' in contents ? { sections: [contents] } : contents;
  }

  const tabs = layout.kind === 'TabsLayout' ? partsOf(layout, 0) : [];
  if (tabs.length === 0 || tabs.some(({ repeat }) => repeat)) return page(layout);
  return {
    pages: tabs.map((tab) => ({ title: text(tab.title) || undefined, ...page(tab.layout) })),
  };
}
