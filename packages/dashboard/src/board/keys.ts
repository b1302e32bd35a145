// The keys of a dashboard that was made from a file.
import type { Dispose, Widget } from '@mullion/core';
import { isZoomed, ScrollView, showHelp, showPalette, toggleZoom } from '@mullion/widgets';
import { showInspector } from '../panels/inspector.ts';
import { Panel } from '../panels/panel.ts';
import { pickRange } from '../panels/time-picker.ts';
import { pickValue, pickVariable, shownValue } from '../panels/variable-bar.ts';
import type { Place } from './build.ts';
import { type DashboardView, focusIn } from './dashboard-view.ts';

/** It returns what is to be called after a reload, and when the view is shown or left. */
export function bindKeys(view: DashboardView): () => void {
  const { app } = view;
  let undo: Dispose[] = [];

  function bindAll(): void {
    const { variables, build } = view;
    const when = (applies: boolean, bind: () => Dispose): Dispose[] => (applies ? [bind()] : []);

    for (const unbind of undo.splice(0)) unbind();
    if (app.root !== view.dashboard) return;

    undo = [
      app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' }),
      app.bind('?', () => showHelp(app), { description: 'help' }),
      app.bind('q', () => app.exit(), { description: 'quit' }),
      app.bind('t', () => changeRange(view), { description: 'time' }),
      ...when(variables.length > 0, () =>
        app.bind('v', () => pickVariable(app, variables, view.values), {
          description: 'variables',
        }),
      ),
      app.bind('ctrl+p', () => goAnywhere(view), { description: 'go to' }),
      app.bind('i', () => inspect(view), { description: 'data' }),
      app.bind('r', () => view.refresh(), { description: 'refresh' }),
      app.bind('O', () => view.actions.showOutput(), {
        description: 'output',
        when: () => view.actions.hasOutput,
      }),
      ...when(build.sections.length > 0, () =>
        app.bind(['[', ']'], ({ key }) => stepSection(view, key === '[' ? -1 : 1), {
          description: 'row',
        }),
      ),
    ];
  }

  bindAll();
  return bindAll;
}

async function changeRange({ app, dashboard, loaded }: DashboardView): Promise<void> {
  const { range, calendar } = dashboard.currentTime;
  const picked = await pickRange(app, range, calendar.timeZone, loaded.model.refresh == null);
  if (picked !== undefined)
    dashboard.moveTo({ from: picked?.from, to: picked?.to, time: undefined });
}

function inspect({ app }: DashboardView): Promise<void> | undefined {
  let widget: Widget | undefined = app.focused;
  while (widget && !(widget instanceof Panel)) widget = widget.parent;
  return widget && showInspector(app, widget);
}

function goAnywhere(view: DashboardView): Promise<void> {
  const { app, build, variables, values } = view;
  const places = build.places
    .filter(({ label }) => label)
    .map((place) => ({
      label: place.label,
      detail: place.within.at(-1)?.label ?? (place.open ? 'page' : 'panel'),
      run: () => goTo(view, place),
    }));
  const pickers = variables.map((variable) => ({
    label: `${variable.label || variable.name}: ${shownValue(variable, values)}`,
    detail: 'variable',
    run: () => pickValue(app, variable, values),
  }));
  return showPalette(app, { entries: [...view.actions.stoppers, ...pickers, ...places] });
}

function goTo({ app, build }: DashboardView, place: Place): void {
  const zoomed = build.panels.find(isZoomed);
  if (zoomed) toggleZoom(zoomed);

  for (const each of [...place.within, place]) each.open?.();
  app.flush();
  focusIn(place.widget);
  place.widget.scrollIntoView();
}

/** To the heading of the next section, or the one before, which goes to the top of the page. */
function stepSection({ app, build }: DashboardView, way: -1 | 1): void {
  const all = build.sections
    .filter(({ app: host, bounds }) => host && bounds.height > 0)
    .sort((a, b) => a.bounds.y - b.bounds.y);
  const at = all.findLastIndex((section) => section.contains(app.focused));
  const isInBody = at >= 0 && !all[at]!.heading.focused;
  const section = all[way < 0 && isInBody ? at : at + way];
  if (!section) return;

  section.heading.focus();
  let page: Widget | undefined = section;
  while (page && !(page instanceof ScrollView)) page = page.parent;
  if (page) page.scrollY += section.bounds.y - page.contentBounds.y;
}
