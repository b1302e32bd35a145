// Before Grafana 5, panels stood in rows, with a `span` out of 12 and heights in pixels.
import { isOn, type Json, number, records, text } from '../json.ts';

const PIXELS_PER_ROW = 38;
const USUAL_HEIGHT = 250;
const LEAST_HEIGHT = 90;
const USUAL_SPAN = 4;

function rowsIn(height: unknown): number {
  const pixels = number(text(height).replace('px', '')) || USUAL_HEIGHT;
  return Math.ceil(Math.max(LEAST_HEIGHT, pixels) / PIXELS_PER_ROW);
}

/** A row as a panel of the type `row`, with its panels inside it and on the grid. */
export function fromOldRow(row: Json): Json {
  let [x, y, bottom] = [0, 0, 0];

  const panels = records(row.panels)
    .filter(({ repeatPanelId }) => repeatPanelId == null)
    .map((panel) => {
      const w = Math.max(1, Math.min(24, Math.round(2 * (number(panel.span) || USUAL_SPAN))));
      const h = rowsIn(panel.height || row.height);
      if (x + w > 24) [x, y] = [0, bottom];

      const gridPos = { x, y, w, h };
      [x, bottom] = [x + w, Math.max(bottom, y + h)];
      return { ...panel, gridPos, minSpan: 2 * (number(panel.minSpan) ?? 0) };
    });

  const { title, showTitle, collapse, repeat, repeatRowId } = row;
  const isTitled = isOn(showTitle) || isOn(collapse) || text(repeat) !== '';
  return {
    type: 'row',
    title: isTitled ? title : '',
    collapsed: collapse,
    repeat,
    repeatPanelId: repeatRowId,
    panels,
  };
}
