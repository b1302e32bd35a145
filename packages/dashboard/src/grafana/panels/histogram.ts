import { fieldsOf } from '../fields/field-config.ts';
import { hiding, seriesColor } from '../fields/properties.ts';
import { isOff, isOn, number, record } from '../json.ts';
import type { Viewer } from './view.ts';

/** A query in the format `heatmap` gives counts, which are summed over the range. Any other gives values to count. */
export const histogram: Viewer = (panel, { formats }, timeZone) => {
  const { bucketSize, bucketCount, bucketOffset, combine, legend } = record(panel.options);
  const fields = fieldsOf(panel, [seriesColor, hiding], timeZone);
  const { showLegend, displayMode } = record(legend);

  return {
    type: 'histogram',
    ...fields,
    options: {
      unit: fields.settings.unit,
      bucketSize: number(bucketSize) || undefined,
      bucketCount: number(bucketCount) || undefined,
      bucketOffset: number(bucketOffset),
      combine: isOn(combine),
      legend: isOff(showLegend) || displayMode === 'hidden' ? 'none' : 'auto',
    },
    presentation: formats.has('heatmap') ? { isBucketed: true, reduce: 'sum' } : {},
  };
};
