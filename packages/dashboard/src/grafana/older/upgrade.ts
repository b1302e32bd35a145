// Panels of older versions, as those that Grafana turns them into when it opens them.
import {
  entry,
  isOn,
  type Json,
  number,
  record,
  records,
  supported,
  text,
  texts,
} from '../json.ts';
import { isCalc } from '../reducers.ts';
import { fromGraph } from './graph.ts';
import { fixedColor, override, overrideOf } from './overrides.ts';

/** From the levels, and one colour more than there are levels. */
function thresholdsOf(levels: unknown, colors: unknown): Json {
  const values = texts(levels).flatMap((each) => each.split(','));
  return { steps: texts(colors).map((color, at) => ({ color, value: values[at - 1] })) };
}

function mappingsOf({ mappingType, valueMaps, rangeMaps }: Json): Json[] {
  const type = number(mappingType) || (records(valueMaps).length > 0 ? 1 : 2);
  return records(type === 1 ? valueMaps : rangeMaps).map((mapping) => ({ ...mapping, type }));
}

function fromSingleStat(panel: Json): Json {
  const { format, decimals, prefix, postfix, nullText, valueName, tableColumn } = panel;
  const gauge = record(panel.gauge);
  const isColored =
    [panel.colorValue, panel.colorBackground, gauge.show].some(isOn) &&
    text(panel.thresholds) !== '';
  const isTime = valueName === 'last_time';
  const column = isTime ? 'Time' : text(tableColumn);
  const hasTable = records(panel.targets).some((target) => target.format === 'table');

  const defaults = {
    unit: format,
    decimals,
    prefix,
    postfix,
    noValue: nullText,
    mappings: mappingsOf(panel),
    ...(isColored
      ? { thresholds: thresholdsOf(panel.thresholds, panel.colors) }
      : fixedColor('text')),
    ...(isOn(gauge.show) && { min: gauge.minValue, max: gauge.maxValue }),
  };
  const isChosen = isTime || valueName === 'name' || (hasTable && column !== '');
  const options = {
    reduceOptions: {
      calcs: [isChosen ? 'lastNotNull' : isCalc(valueName) ? valueName : 'mean'],
      fields: (isTime || hasTable) && column ? `/^${column.replace(/\W/g, '\\$&')}$/` : '',
    },
    graphMode: isOn(record(panel.sparkline).show) ? 'area' : 'none',
    textMode: valueName === 'name' ? 'name' : 'auto',
  };
  return {
    type: isOn(gauge.show) ? 'gauge' : 'stat',
    fieldConfig: { defaults },
    options,
  };
}

const TABLE_TRANSFORMS: Readonly<Record<string, string>> = {
  table: 'merge',
  timeseries_to_rows: 'seriesToRows',
  timeseries_to_columns: 'joinByField',
  timeseries_aggregations: 'reduce',
};

function propertiesOf(style: Json): Json {
  const { type, alias, unit, decimals, dateFormat, colorMode, thresholds, colors } = style;

  return {
    ...(type === 'hidden' && { 'custom.hidden': true }),
    ...(text(alias) && { displayName: alias }),
    ...(type === 'number' && { unit: unit || undefined, decimals }),
    ...(type === 'date' && { unit: `time:${text(dateFormat) || 'YYYY-MM-DD HH:mm:ss'}` }),
    ...(type === 'string' && { unit: 'string', mappings: mappingsOf(style) }),
    ...(isOn(style.link) && { links: [{ title: style.linkTooltip, url: style.linkUrl }] }),
    ...(text(colorMode) && {
      'custom.displayMode': 'color-text',
      thresholds: thresholdsOf(thresholds, colors),
    }),
  };
}

function fromOldTable(panel: Json): Json {
  const styles = records(panel.styles);
  const isForAll = ({ pattern }: Json): boolean => pattern === '/.*/';
  const { 'custom.hidden': _, ...defaults } = propertiesOf(record(styles.find(isForAll)));
  const overrides = styles
    .filter((style) => !isForAll(style))
    .map((style) => overrideOf(style.pattern, propertiesOf(style)));

  // The old table left text alone, whatever its style.
  overrides.push(override('byType', 'string', { unit: 'string' }));

  const id = panel.transform
    ? supported(TABLE_TRANSFORMS, panel.transform, 'the table transform')
    : undefined;
  const reducers = records(panel.columns).map(({ value }) => value);
  return {
    type: 'table',
    fieldConfig: { defaults, overrides },
    options: { showHeader: panel.showHeader },
    transformations: [
      ...records(panel.transformations),
      ...(id ? [{ id, options: { reducers } }] : []),
    ],
  };
}

function fromPiePlugin({ format, decimals, valueName = 'current', aliasColors }: Json): Json {
  const overrides = Object.entries(record(aliasColors)).map(([name, color]) =>
    overrideOf(name, fixedColor(color)),
  );
  return {
    type: 'piechart',
    fieldConfig: { defaults: { unit: format, decimals }, overrides },
    options: { reduceOptions: { calcs: [valueName] } },
  };
}

function fromOldHeatmap(panel: Json): Json {
  const { format, decimals, logBase, splitFactor } = record(panel.yAxis);
  const { mode, cardColor, colorScheme, min, max } = record(panel.color);
  const bucketsOf = (size: unknown, count: unknown): Json =>
    text(size) ? { mode: 'size', value: size } : { mode: 'count', value: count };
  const isLog = (number(logBase) ?? 1) > 1;

  const options = {
    calculate: panel.dataFormat !== 'tsbuckets',
    calculation: {
      xBuckets: bucketsOf(panel.xBucketSize, panel.xBucketNumber),
      yBuckets: isLog
        ? { value: splitFactor, scale: { type: 'log', log: logBase } }
        : bucketsOf(panel.yBucketSize, panel.yBucketNumber),
    },
    color: {
      mode,
      min,
      max,
      fill: cardColor,
      scheme: text(colorScheme).replace('interpolate', ''),
    },
    legend: panel.legend,
    yAxis: { unit: format, decimals },
  };
  return { options };
}

/** In Grafana 6, a figure's settings were among its options. */
function fromFieldOptions(panel: Json): Json {
  const { fieldOptions, ...options } = record(panel.options);
  const { defaults, overrides, calcs, values, limit, thresholds, mappings } = record(fieldOptions);
  const all: Json = {
    thresholds,
    mappings,
    ...record(panel, 'fieldConfig', 'defaults'),
    ...record(defaults),
  };
  const steps = Array.isArray(all.thresholds) ? { steps: all.thresholds } : all.thresholds;

  return {
    fieldConfig: { defaults: { ...all, thresholds: steps, displayName: all.title }, overrides },
    options: { ...options, reduceOptions: { calcs, values, limit } },
  };
}

const BY_TYPE: Readonly<Record<string, (panel: Json) => Json>> = {
  graph: fromGraph,
  singlestat: fromSingleStat,
  'grafana-singlestat-panel': fromSingleStat,
  'table-old': fromOldTable,
  'grafana-piechart-panel': fromPiePlugin,
};

function upgradeFor(panel: Json): ((panel: Json) => Json) | undefined {
  const options = record(panel.options);
  const isBare = Object.keys(options).length === 0;

  if (panel.type === 'table' && panel.styles && isBare) return fromOldTable;
  if (panel.type === 'heatmap' && isBare && (panel.dataFormat || panel.yAxis))
    return fromOldHeatmap;
  const isSixth = options.fieldOptions && !(Number.parseFloat(text(panel.pluginVersion)) >= 7);
  return entry(BY_TYPE, panel.type) ?? (isSixth ? fromFieldOptions : undefined);
}

export function upgraded(panel: Json): Json {
  return { ...panel, ...upgradeFor(panel)?.(panel) };
}
