// The chart that Grafana had before `timeseries`.
import {
  entry,
  isOff,
  isOn,
  type Json,
  number,
  record,
  records,
  text,
  texts,
  Unsupported,
} from '../json.ts';
import { fixedColor, override, overrideOf } from './overrides.ts';

const LEGEND_COLUMNS = ['min', 'max', 'avg', 'current', 'total'];
const LEVELS: Readonly<Record<string, string>> = {
  critical: 'red',
  warning: 'orange',
  ok: 'green',
};

function axisOf(panel: Json, side: 0 | 1): Json {
  const grid = record(panel.grid);
  const name = side ? 'right' : 'left';
  const oldest = {
    format: texts(panel.y_formats)[side],
    min: grid[`${name}Min`],
    max: grid[`${name}Max`],
    logBase: grid[`${name}LogBase`],
  };

  const { format, min, max, decimals, logBase }: Json = records(panel.yaxes)[side] ?? oldest;
  return {
    unit: format ?? 'short',
    min,
    max,
    decimals: panel.decimals ?? decimals,
    'custom.scaleDistribution': { type: (number(logBase) ?? 1) > 1 ? 'log' : 'linear' },
  };
}

function styleOf({ bars, lines, points }: Json): string {
  if (isOn(bars)) return 'bars';
  return isOff(lines) && isOn(points) ? 'points' : 'line';
}

/** What a panel and its series' overrides both have. Keys that are not given stay out. */
function looksOf(own: Json, panel: Json): Json {
  const { stack, fill, steppedLine, transform, legend, color } = own;
  const mode = isOn(panel.percentage) ? 'percent' : 'normal';
  const stacking = isOff(stack) ? { mode: 'none' } : { mode, group: isOn(stack) ? 'A' : stack };

  return {
    ...(['bars', 'lines', 'points'].some((key) => key in own) && {
      'custom.drawStyle': styleOf({ ...panel, ...own }),
    }),
    ...(stack != null && { 'custom.stacking': stacking }),
    ...(fill != null && { 'custom.fillOpacity': fill }),
    ...(isOn(steppedLine) && { 'custom.lineInterpolation': 'stepAfter' }),
    ...(transform != null && { 'custom.transform': transform }),
    ...(isOff(legend) && { 'custom.hideFrom': { legend: true } }),
    ...(text(color) && fixedColor(color)),
  };
}

function linesOf(panel: Json): Json {
  const steps = records(panel.thresholds)
    .filter(({ yaxis, line, fill }) => yaxis !== 'right' && !(isOff(line) && isOff(fill)))
    .map(({ value, colorMode, lineColor }) => ({
      value,
      color: entry(LEVELS, colorMode) ?? lineColor,
    }));
  return { thresholds: { steps: [{}, ...steps] }, 'custom.thresholdsStyle': { mode: 'line' } };
}

export function fromGraph(panel: Json): Json {
  const legend = record(panel.legend);
  const { mode = 'time', values } = record(panel.xaxis);
  if (mode !== 'time' && mode !== 'series')
    throw new Unsupported('a graph whose x axis is a', mode);

  const unlisted = Object.entries({ allIsZero: legend.hideZero, allIsNull: legend.hideEmpty })
    .filter(([, flag]) => isOn(flag))
    .map(([reducer]) => override('byValue', { reducer }, { 'custom.hideFrom': { legend: true } }));

  const overrides = [
    ...records(record(panel.fieldConfig).overrides),
    ...Object.entries(record(panel.aliasColors)).map(([name, color]) =>
      overrideOf(name, fixedColor(color)),
    ),
    ...records(panel.seriesOverrides).map((own) =>
      overrideOf(own.alias, {
        ...looksOf(own, panel),
        ...(number(own.yaxis) === 2 && { ...axisOf(panel, 1), 'custom.axisPlacement': 'right' }),
      }),
    ),
    ...unlisted,
  ];
  const [own, left] = [record(panel, 'fieldConfig', 'defaults'), axisOf(panel, 0)];
  const defaults = {
    ...own,
    ...left,
    decimals: left.decimals ?? own.decimals,
    ...looksOf({ fill: 1, ...panel, legend: null, color: null, transform: null }, panel),
    ...linesOf(panel),
    'custom.spanNulls': panel.nullPointMode === 'connected',
  };

  if (mode === 'series') {
    const fieldConfig = {
      defaults: { ...defaults, color: { mode: 'palette-classic' } },
      overrides,
    };
    return {
      type: 'bargauge',
      fieldConfig,
      options: { reduceOptions: { calcs: values ?? ['total'] } },
    };
  }

  const calcs = LEGEND_COLUMNS.filter((key) => isOn(legend.values) && isOn(legend[key]));
  const displayMode = isOn(legend.alignAsTable) ? 'table' : 'list';
  const sorting = { sortBy: legend.sort, sortDesc: legend.sortDesc };
  return {
    type: 'timeseries',
    fieldConfig: { defaults, overrides },
    options: { legend: { showLegend: legend.show, displayMode, calcs, ...sorting } },
  };
}
