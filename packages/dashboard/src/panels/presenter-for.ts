import type { Widget } from '@mullion/core';
import { Log } from '@mullion/widgets';
import { FigureTrack } from '../history/figure-track.ts';
import { LineTrack, SnapshotTrack } from '../history/text-tracks.ts';
import { trackOf } from '../history/track.ts';
import type { Feed } from '../sources/source.ts';
import { figurePresenter } from './figure-presenters.ts';
import type { Presenter } from './presenter.ts';
import { logPresenter, snapshotPresenter } from './text-presenters.ts';

export type MakePresenter = (feeds: readonly Feed[], retention: number) => Presenter;

/** The widget decides how its feeds are read. It throws for one that it knows no way to fill. */
export function presenterFor(
  widget: Widget,
  update: ((value: unknown) => void) | undefined,
): MakePresenter {
  const snapshots = snapshotPresenter(widget, update);
  if (snapshots) {
    return (feeds, ms) => snapshots(feeds.map((feed) => trackOf(feed, SnapshotTrack, ms)));
  }

  const figures = figurePresenter(widget);
  if (figures) return (feeds, ms) => figures(feeds.map((feed) => trackOf(feed, FigureTrack, ms)));

  if (widget instanceof Log) {
    const lines = (tracks: LineTrack[]): Presenter => logPresenter(widget, tracks);
    return (feeds, ms) => lines(feeds.map((feed) => trackOf(feed, LineTrack, ms)));
  }

  const name = widget.constructor.name;
  throw new TypeError(`A Panel does not know how to fill a ${name}. Give it an update function.`);
}
