// Where a user is in a dashboard, so that they can be put there again.
import type { Widget } from '@mullion/core';
import type { Picks } from '@mullion/sources/variables/variable-values.ts';
import { isZoomed, Tabs, toggleZoom } from '@mullion/widgets';
import { focusIn } from '../build.ts';
import type { DashboardView } from '../dashboard-view.ts';

export interface Place {
  readonly from: string | undefined;
  readonly to: string | undefined;
  readonly time?: number | undefined;
  readonly picks: Picks;
  /** The name of the panel that is zoomed. */
  readonly zoomed?: string | undefined;
  /** The index of what has the focus, among the build's places. */
  readonly focus?: number | undefined;
}

export function placeOf(view: DashboardView): Place {
  const { app, dashboard, values, build } = view;
  const { from, to, time } = dashboard;
  const focus = build.places.findIndex(
    ({ widget }) => !(widget instanceof Tabs) && widget.contains(app.focused),
  );
  return { from, to, time, picks: values.picks, zoomed: zoomedIn(view), focus };
}

export function zoomedIn(view: DashboardView): string | undefined {
  const index = view.build.panels.findIndex(isZoomed);
  return index < 0 ? undefined : panelNames(view)[index];
}

/** A panel's id, or else its number. The copies of a repeated one are named as Grafana names them. */
function panelNames({ build }: DashboardView): string[] {
  const counts = new Map<string, number>();

  return build.panels.map(({ id }, index) => {
    const name = id?.replace(/^panel-/, '') ?? `${index + 1}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}-clone-${count}`;
  });
}

/** Gives a view that is shown its focus and its zoom. It returns false if it has no such panel to zoom. */
export function restoreFocus(view: DashboardView, { zoomed, focus }: Place): boolean {
  const { app, build } = view;
  const panel = build.panels[panelNames(view).indexOf(zoomed ?? '')];
  const before: Widget | undefined = build.panels.find(isZoomed);
  if (before && before !== panel) toggleZoom(before);

  const place = panel
    ? build.places.find(({ widget }) => widget === panel)
    : build.places[focus ?? -1];
  if (place) {
    for (const outer of place.within) outer.open?.();
    app.flush();
    focusIn(place.widget);
  }

  if (panel && before !== panel) toggleZoom(panel);
  return zoomed === undefined || panel !== undefined;
}
