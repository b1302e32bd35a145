import type { Widget } from '@mullion/core';
import { SnapshotRecording } from '@mullion/sources/store/text-recordings.ts';
import type { PanelData, PanelType } from './panel-type.ts';
import { Sheet } from './sheet.ts';
import { stacked } from './tabulate.ts';

/** For a widget that a program fills itself. It gets each sample as it is, or after transforms the rows. */
export function updateType(
  widget: Widget,
  update: (value: unknown) => void,
  hasTransforms: boolean,
): PanelType {
  let shown: readonly unknown[] = [];

  const samplesOf = ({ queries, end = Infinity }: PanelData) =>
    queries.flatMap(
      ({ recording }) => (recording instanceof SnapshotRecording && recording.at(end)) || [],
    );

  function givenOf(data: PanelData): unknown {
    if (hasTransforms) return new Sheet(stacked(data.datasets), [], undefined).rows;

    const values = samplesOf(data).map(({ value }) => value);
    return values.length > 1 ? values : values[0];
  }

  return {
    create: () => widget,
    needs: () => ({ shape: hasTransforms ? 'table' : 'value', history: 'none' }),
    report: (_widget, data) => givenOf(data),

    show(_widget, data) {
      const samples = hasTransforms ? data.datasets : samplesOf(data);
      if (samples.length === 0) return { empty: 'Nothing is kept from this time' };

      const isNew =
        samples.length !== shown.length || samples.some((each, at) => each !== shown[at]);
      if (isNew) update(givenOf(data));
      shown = samples;
      return {};
    },
  };
}
