// The layout of every schema before v2: one list, in which a row's panels follow it or are inside it.
import type { FrameSpec, NodeSpec, PanelSpec, PlaceSpec } from '../spec.ts';
import { isOn, type Json, number, record, records, text } from './json.ts';
import { fromOldRow } from './older/rows.ts';

/** Older versions saved the copies of what is repeated too. */
const isOriginal = ({ repeatPanelId }: Json): boolean => repeatPanelId == null;

function inReadingOrder(panels: readonly Json[]): Json[] {
  const at = (panel: Json, axis: string): number => number(record(panel.gridPos)[axis]) ?? 0;
  const isPlaced = panels.every(({ gridPos }) => gridPos);
  return panels.toSorted((a, b) =>
    isPlaced ? at(a, 'y') - at(b, 'y') || at(a, 'x') - at(b, 'x') : 0,
  );
}

/** `labelsToFields` merged its tables itself until schema 31, so Grafana adds a `merge` to older files. */
function withMerges(panel: Json, schemaVersion: unknown): Json {
  if (!panel.transformations || !(number(schemaVersion)! < 31)) return panel;

  const transformations = records(panel.transformations).flatMap((step) =>
    step.id === 'labelsToFields' ? [step, { id: 'merge' }] : [step],
  );
  return { ...panel, transformations };
}

/** Each has its panels inside it. Those that are in no row get one with no title. */
export function rowsOf(dashboard: Json): Json[] {
  const listed = records(dashboard.panels);
  if (listed.length === 0) return records(dashboard.rows).map(fromOldRow).filter(isOriginal);

  const rows: (Json & { panels: Json[] })[] = [];
  for (const panel of inReadingOrder(listed)) {
    const last = rows.at(-1);
    if (panel.type === 'row') rows.push({ ...panel, panels: records(panel.panels) });
    else if (last && !isOn(last.collapsed)) last.panels.push(panel);
    else rows.push({ panels: [panel] });
  }
  return rows.filter(isOriginal).map((row) => {
    const panels = inReadingOrder(row.panels.filter(isOriginal));
    return { ...row, panels: panels.map((panel) => withMerges(panel, dashboard.schemaVersion)) };
  });
}

/** What is folded needs a title to be opened by. */
export function headingOf(
  title: unknown,
  isFolded: boolean,
  repeat: unknown,
): FrameSpec & PlaceSpec {
  return {
    title: text(title).trim() || (isFolded ? 'Row' : undefined),
    folded: isFolded,
    repeat: text(repeat) || undefined,
  };
}

export function sectionOf(row: Json, translate: (panel: Json) => PanelSpec): NodeSpec {
  const heading = headingOf(row.title, isOn(row.collapsed), row.repeat);
  return { ...heading, grid: records(row.panels).map(translate) };
}
