import { Box, Text, type Widget } from '@mullion/core';
import {
  BarChart,
  BigText,
  Gauge,
  Heatmap,
  LineChart,
  Log,
  Sparkline,
  Stat,
  Table,
  Tabs,
} from '@mullion/widgets';
import type { Alert } from '../panels/alerts.ts';
import { Panel } from '../panels/panel.ts';
import type { Feeds } from './feeds.ts';
import type {
  AlertModel,
  ContentsModel,
  FrameModel,
  NodeModel,
  PanelModel,
  WidgetType,
} from './model.ts';

const WIDGETS: Readonly<Record<WidgetType, new (options: object) => Widget>> = {
  lineChart: LineChart,
  barChart: BarChart,
  sparkline: Sparkline,
  heatmap: Heatmap,
  gauge: Gauge,
  stat: Stat,
  table: Table,
  log: Log,
  text: Text,
  bigText: BigText,
};

export interface Materials {
  readonly feeds: Feeds;
  alertsFrom(models: readonly AlertModel[]): Alert[];
}

/** The widgets that a model describes. Nothing runs until they are mounted. */
export function build(model: ContentsModel, materials: Materials): Widget {
  return group(model, {}, materials);
}

/** `side` is the size that runs along its parent. Without that or a `flex`, it takes an equal share. */
function node(model: NodeModel, side: 'width' | 'height', materials: Materials): Widget {
  const { title, id, width, height } = model;
  const flex = model.flex ?? (model[side] == null ? 1 : 0);
  const border = model.border ?? ('type' in model || title != null ? 'round' : 'none');
  const frame = {
    title,
    id,
    width,
    height,
    flex,
    border,
    paddingInline: Number(border !== 'none'),
  };

  return 'type' in model ? panel(model, frame, materials) : group(model, frame, materials);
}

function group(model: ContentsModel, frame: FrameModel, materials: Materials): Widget {
  if ('pages' in model) {
    const tabs = model.pages.map((page, index) => ({
      label: page.title ?? `Page ${index + 1}`,
      // The tab has a group's title already.
      content: node('type' in page ? page : { ...page, title: null }, 'height', materials),
    }));
    return new Tabs({ ...frame, tabs });
  }

  const isRow = 'columns' in model;
  const children = (isRow ? model.columns : model.rows).map((each) =>
    node(each, isRow ? 'width' : 'height', materials),
  );
  return new Box({ ...frame, flexDirection: isRow ? 'row' : 'column', children });
}

function panel(model: PanelModel, frame: FrameModel, { feeds, alertsFrom }: Materials): Widget {
  const { position, left, top, unit } = model;

  return new Panel({
    ...frame,
    position,
    left,
    top,
    unit,
    // Panels that are placed may overlap, and must then hide what is under them.
    bg: position === 'absolute' ? 'background' : undefined,
    widget: new WIDGETS[model.type](model.options),
    source: model.source.map((each) => feeds.get(each)),
    alerts: alertsFrom(model.alerts ?? []),
  });
}

/** The widgets of one class in a tree, in the order of the file. */
export function findAll<Kind extends Widget>(
  root: Widget,
  kind: abstract new (...args: never[]) => Kind,
): Kind[] {
  const inside = root.children.flatMap((child) => findAll(child, kind));
  return root instanceof kind ? [root, ...inside] : inside;
}
