import type { Widget } from '@mullion/core';
import { alertList } from './alert-list.ts';
import { barChart } from './bar-chart.ts';
import { dashboardList } from './dashboard-list.ts';
import type { BuiltInType } from './fields.ts';
import { figures } from './figures.ts';
import { heatmap } from './heatmap.ts';
import { histogram } from './histogram.ts';
import { lineChart } from './line-chart.ts';
import { log } from './log.ts';
import type { PanelType } from './panel-type.ts';
import { gauge, sparkline, stat } from './single-series.ts';
import { stateTimeline } from './state-timeline.ts';
import { withStatusWords } from './status-words.ts';
import { table } from './table.ts';
import { bigText, markdown, text } from './text.ts';

/** The types that our own files can name. */
export const BUILT_IN_TYPES = {
  lineChart,
  barChart,
  sparkline,
  heatmap,
  histogram,
  stateTimeline: withStatusWords(stateTimeline),
  figures: withStatusWords(figures),
  gauge: withStatusWords(gauge),
  stat: withStatusWords(stat),
  table,
  alertList,
  log,
  text,
  bigText,
} as unknown as Readonly<Record<string, BuiltInType>>;

/** The type of a name. A user's own cannot take the place of one of ours. */
export function findPanelType(name: string, own: Readonly<Record<string, PanelType>>): PanelType {
  if (Object.hasOwn(BUILT_IN_TYPES, name)) return BUILT_IN_TYPES[name]!;
  if (name === 'dashlist') return dashboardList as PanelType;
  return Object.hasOwn(own, name) ? own[name]! : markdown;
}

/** The type that fills a widget. It throws if there is none. */
export function typeOfWidget(widget: Widget): PanelType {
  const type = Object.values(BUILT_IN_TYPES).find((each) => widget instanceof each.widget);
  if (type) return type;

  const name = widget.constructor.name;
  throw new TypeError(`A Panel does not know how to fill a ${name}. Give it an update function.`);
}
