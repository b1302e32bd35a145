import type { Rect } from '@mullion/core';
import type { AlertSpec, DashboardSpec, PanelSpec, SourceSpec } from '../spec.ts';
import { arrange, GRID } from './layout.ts';
import type { Component, Item, SamplerFile, Scaled, TextBox, Trigger } from './schema.ts';

/** sampler lets a command take as long as it likes. This, or its rate if longer, is the limit here. */
const LEAST_TIMEOUT = 10_000;
const SAMPLES_IN_VIEW = 120;

/** Where components overlap, sampler paints them in this order. None has fewer rows than this. */
const PAINT_ORDER = ['lineChart', 'sparkline', 'barChart', 'gauge', 'bigText', 'text'];
const LEAST_ROWS = 3;

/** Gives sampler's commands the variables that they know. It is the same text whatever the values. */
const TRIGGER_VARIABLES = `export cur="$ALERT_VALUE" prev="\${ALERT_PREVIOUS:-0}" label="$ALERT_LABEL"\n`;

type Own = Pick<PanelSpec, 'type' | 'options' | 'unit' | 'border'>;

/** One of sampler's files, as our own model. */
export function fromSampler(file: SamplerFile): DashboardSpec & { rows: PanelSpec[] } {
  const components: [Component, readonly Item[], Own][] = [];

  for (const each of file.runcharts ?? []) {
    const legend = !each.legend || each.legend.enabled ? 'auto' : 'none';
    const options = { unit: unitOf(each), window: rateOf(each) * SAMPLES_IN_VIEW, legend };
    components.push([each, each.items, { type: 'lineChart', options }]);
  }
  for (const each of file.barcharts ?? []) {
    const options = { unit: unitOf(each), direction: 'vertical' };
    components.push([each, each.items, { type: 'barChart', options }]);
  }
  for (const each of file.gauges ?? []) {
    const items = (['cur', 'min', 'max'] as const).map((label) => ({ ...each[label], label }));
    const unit = each['percent-only'] ? undefined : unitOf(each);
    components.push([each, items, { type: 'gauge', unit, options: { color: each.color } }]);
  }
  for (const each of file.sparklines ?? []) {
    // Bars would start from 0, and flatten the changes that sampler's own scale brings out.
    const options = { kind: 'line' };
    components.push([each, [each], { type: 'sparkline', unit: unitOf(each), options }]);
  }
  for (const each of file.textboxes ?? []) {
    components.push([
      each,
      [each],
      { type: 'text', border: borderOf(each), options: { fg: each.color } },
    ]);
  }
  for (const each of file.asciiboxes ?? []) {
    const options = { color: each.color, textAlign: 'center', scale: each.font === '3d' ? 3 : 2 };
    components.push([each, [each], { type: 'bigText', border: borderOf(each), options }]);
  }

  const places = arrange(components.map(([{ position }]) => rectOf(position)));
  const rows = components.map(
    ([component, items, own], index): PanelSpec => ({
      ...own,
      ...placeOf(places[index]!),
      zIndex: PAINT_ORDER.indexOf(own.type),
      title: component.title,
      source: items.map((item) => sourceOf(item, rateOf(component))),
      alerts: component.triggers?.map(alertOf),
    }),
  );

  return { theme: file.theme ?? 'dark', variables: file.variables, rows };
}

function rateOf(component: Component): number {
  return component['rate-ms'] ?? 1000;
}

function unitOf({ scale }: Scaled): (value: number) => string {
  return new Intl.NumberFormat('en-US', { maximumFractionDigits: scale ?? 1 }).format;
}

function borderOf({ border }: TextBox): PanelSpec['border'] {
  return border === false ? 'none' : undefined;
}

function sourceOf(item: Item, interval: number): SourceSpec {
  const { sample, label, color, init, pty, transform } = item;
  const timeout = Math.max(LEAST_TIMEOUT, interval);
  const shared = { interval, timeout, label, color, decimal: 'either' } as const;

  // `transform` and `pty` have no effect without a lasting process, and real files rely on that.
  const session = init ? [init] : (item['multistep-init'] ?? []);
  if (session.length === 0) return { ...shared, command: sample };
  return { ...shared, session, query: sample, pty, transform: transform || undefined };
}

function alertOf({ title, condition, actions }: Trigger): AlertSpec {
  return {
    when: TRIGGER_VARIABLES + condition,
    message: title,
    bell: actions?.['terminal-bell'] || actions?.sound,
    quiet: !actions?.visual,
    command: actions?.script ? TRIGGER_VARIABLES + actions.script : undefined,
    repeat: true,
  };
}

function rectOf(position: Component['position']): Rect | undefined {
  const [x, y, width, height] = position?.flat() ?? [];
  return height === undefined ? undefined : ({ x, y, width, height } as Rect);
}

function placeOf({ x, y, width, height }: Rect): Partial<PanelSpec> {
  const across = (cells: number) => `${(cells * 100) / GRID.width}%` as const;
  const down = (cells: number) => `${(cells * 100) / GRID.height}%` as const;
  return {
    position: 'absolute',
    minHeight: LEAST_ROWS,
    left: across(x),
    top: down(y),
    width: across(width),
    height: down(height),
  };
}
