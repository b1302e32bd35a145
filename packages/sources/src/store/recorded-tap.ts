import type { Dispose, Host } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import { datasetOf } from '@mullion/data/dataset/series.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { type Health, healthOf } from './health.ts';
import type { Recording } from './recording.ts';
import { recordingOf } from './recordings.ts';
import { type Kept, SeriesRecording } from './series-recording.ts';
import type { Input, Sent, Sight, Tap } from './tap.ts';
import { LineRecording, SnapshotRecording } from './text-recordings.ts';

/** For a sampled source, of which there is only what was recorded. */
export class RecordedTap implements Tap {
  readonly input: Input;
  readonly recording: Recording;

  constructor(input: Input, wish: Wish) {
    this.input = input;
    this.recording = recordingOf(input, wish);
  }

  get firstTime(): number {
    return this.recording.firstTime;
  }

  get isLoading(): boolean {
    return false;
  }

  get version(): unknown {
    const { recording } = this;
    return recording instanceof SnapshotRecording ? recording.at(Infinity) : recording.version;
  }

  start(app: Host, retention: number, changed: () => void): Dispose {
    const undo = [this.recording.on('change', changed), this.recording.start(app, retention)];
    return () => {
      for (const dispose of undo) dispose();
    };
  }

  look(_sight: Sight): void {}

  health({ time, now }: Sight): Health {
    return healthOf(this.recording, time, now, !(this.recording instanceof LineRecording));
  }

  read(sight: Sight, extent: 'past' | 'moment'): readonly Dataset[] {
    const { recording, input } = this;
    if (recording instanceof SeriesRecording) {
      return this.series(recording, sight, extent).map((series) => datasetOf(series, input.id));
    }

    const snapshot = recording instanceof SnapshotRecording ? recording.at(sight.time) : undefined;
    return snapshot?.datasets.map((dataset) => ({ ...dataset, query: input.id })) ?? [];
  }

  sent(): Sent | undefined {
    return undefined;
  }

  protected series(recording: SeriesRecording, sight: Sight, extent: 'past' | 'moment'): Kept[] {
    const { time, now, window = Infinity } = sight;
    if (recording.hasDropped(time)) return [];
    return extent === 'past'
      ? recording.over(Math.min(time, now) - window, time)
      : recording.at(time);
  }
}
