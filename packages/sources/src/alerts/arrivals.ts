// Has a watch judge every value that arrives in a recording, before any transform.
import { countUpTo, type Heading, seriesIn } from '@mullion/data/dataset/series.ts';
import type { Arrival } from '@mullion/data/read/arrival.ts';
import type { Recording } from '../store/recording.ts';
import { SeriesRecording } from '../store/series-recording.ts';
import { textIn } from '../store/text-recordings.ts';
import type { AlertWatch, Subject } from './watch.ts';

const TEXT: Heading = { name: '', labels: {} };

export function arrivalsOf(recording: Recording): Subject {
  return {
    home: recording,
    name: '',

    follow(watch) {
      const undo = [
        recording.on('arrival', (arrival) =>
          watch.batch(() => judgeArrival(watch, recording, arrival)),
        ),
        recording.on('change', () => {
          if (recording.stateAt(Infinity).failure) watch.interrupt();
        }),
      ];
      return () => {
        for (const dispose of undo) dispose();
      };
    },
  };
}

function judgeArrival(watch: AlertWatch, recording: Recording, arrival: Arrival): void {
  const { time, datasets, isWhole } = arrival;
  const all =
    recording instanceof SeriesRecording
      ? seriesIn(datasets, time)
      : [{ id: '', heading: TEXT, times: [time], values: [textIn(datasets)] }];
  const names = watch.owner!.namesOf!(all.map(({ heading }) => heading));
  watch.keepOnly(isWhole ? new Set(all.map(({ id }) => id)) : undefined);

  for (const [index, { id, times, values }] of all.entries()) {
    const label = names[index];
    if (label === undefined || times.length === 0) continue;

    // A document comes whole each time. Its rows are judged once, and at first only its last.
    const state = watch.stateOf(id);
    const isDocument = isWhole && (times.length > 1 || times[0] !== time);
    const unjudged = state.judged === undefined ? times.length : countUpTo(times, state.judged);
    const isRewritten = unjudged === times.length && !Object.is(values.at(-1), state.latest?.value);
    const first = isDocument ? unjudged - Number(isRewritten) : 0;
    const shift = times.at(-1) === time ? recording.clockShift : 0;
    const isReplaceable = isWhole && !isDocument;
    state.judged = times.at(-1)!;

    for (let row = first; row < times.length; row++) {
      watch.judge({ id, time: times[row]! - shift, label, value: values[row]!, isReplaceable });
    }
  }
}
