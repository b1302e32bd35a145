import { Text, type Widget } from '@mullion/core';
import {
  BarChart,
  BigText,
  Figures,
  Gauge,
  Heatmap,
  LineChart,
  Log,
  Sparkline,
  Stat,
  StateTimeline,
  Table,
  type Unit,
} from '@mullion/widgets';
import { barPresenter, figuresPresenter, lonePresenter } from './figures.ts';
import { plotPresenter } from './plots.ts';
import type { Presentation, Presenter } from './presenter.ts';
import { tablePresenter } from './table.ts';
import { logPresenter, textPresenter, updatePresenter } from './text.ts';

/** The widget decides how its feeds are read. It throws for one that it knows no way to fill. */
export function presenterFor(
  widget: Widget,
  update: ((value: unknown) => void) | undefined,
  presentation: Presentation,
  unit: Unit | undefined,
): Presenter {
  const wish = { shape: 'series', unit } as const;

  if (update) return updatePresenter(update);
  if (widget instanceof Table) return tablePresenter(widget, presentation, unit);
  if (widget instanceof Log) return logPresenter(widget, unit);
  if (widget instanceof Text || widget instanceof BigText) return textPresenter(widget, unit);
  if (widget instanceof BarChart) return barPresenter(widget, presentation, wish);
  if (widget instanceof Figures) return figuresPresenter(widget, presentation, wish);

  if (widget instanceof LineChart || widget instanceof Heatmap || widget instanceof StateTimeline) {
    return plotPresenter(widget, presentation, wish);
  }
  if (widget instanceof Gauge || widget instanceof Stat || widget instanceof Sparkline) {
    return lonePresenter(widget, presentation, wish);
  }

  const name = widget.constructor.name;
  throw new TypeError(`A Panel does not know how to fill a ${name}. Give it an update function.`);
}
