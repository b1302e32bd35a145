// The keys of a dashboard that was made from a file.
import type { Dispose, Widget } from '@mullion/core';
import { isZoomed, ScrollView, showHelp, showPalette, toggleZoom } from '@mullion/widgets';
import { showInspector } from '../panels/inspector.ts';
import { Panel } from '../panels/panel.ts';
import { pickRange } from '../panels/time-picker.ts';
import { pickValue, pickVariable, shownValue } from '../panels/variable-bar.ts';
import type { Place } from './build.ts';
import { focusIn, type Showing } from './showing.ts';

/** It returns what is to be called after a reload, since some keys need something in the file. */
export function bindKeys(showing: Showing): () => void {
  const { app } = showing;
  let undo: Dispose[] = [];

  function bindAll(): void {
    const { edition, variables, build } = showing;
    const when = (applies: boolean, bind: () => Dispose): Dispose[] => (applies ? [bind()] : []);

    for (const unbind of undo) unbind();
    undo = [
      app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' }),
      app.bind('?', () => showHelp(app), { description: 'help' }),
      app.bind('q', () => app.exit(), { description: 'quit' }),
      app.bind('t', () => changeRange(showing), { description: 'time' }),
      ...when(variables.length > 0, () =>
        app.bind('v', () => pickVariable(app, variables, showing.picks), {
          description: 'variables',
        }),
      ),
      app.bind('ctrl+p', () => goAnywhere(showing), { description: 'go to' }),
      app.bind('i', () => inspect(showing), { description: 'data' }),
      ...when(edition.isAsked, () =>
        app.bind('r', () => showing.refresh(), { description: 'refresh' }),
      ),
      ...when(build.sections.length > 0, () =>
        app.bind(['[', ']'], ({ key }) => stepSection(showing, key === '[' ? -1 : 1), {
          description: 'row',
        }),
      ),
    ];
  }

  bindAll();
  return bindAll;
}

async function changeRange({ app, dashboard, edition }: Showing): Promise<void> {
  const { range, timeZone } = dashboard.frame;
  const picked = await pickRange(app, range, timeZone, !edition.isAsked);
  if (picked !== undefined)
    dashboard.moveTo({ from: picked?.from, to: picked?.to, time: undefined });
}

function inspect({ app }: Showing): Promise<void> | undefined {
  let widget: Widget | undefined = app.focused;
  while (widget && !(widget instanceof Panel)) widget = widget.parent;
  return widget && showInspector(app, widget);
}

function goAnywhere(showing: Showing): Promise<void> {
  const { app, build, variables, picks } = showing;
  const places = build.places
    .filter(({ label }) => label)
    .map((place) => ({
      label: place.label,
      detail: place.within.at(-1)?.label ?? (place.open ? 'page' : 'panel'),
      run: () => goTo(showing, place),
    }));
  const pickers = variables.map((variable) => ({
    label: `${variable.label || variable.name}: ${shownValue(variable, picks)}`,
    detail: 'variable',
    run: () => pickValue(app, variable, picks),
  }));
  return showPalette(app, { entries: [...pickers, ...places] });
}

function goTo({ app, build }: Showing, place: Place): void {
  const zoomed = build.panels.find(isZoomed);
  if (zoomed) toggleZoom(zoomed);

  for (const each of [...place.within, place]) each.open?.();
  app.flush();
  focusIn(place.widget);
  place.widget.scrollIntoView();
}

/** To the heading of the next section, or the one before, which goes to the top of the page. */
function stepSection({ app, build }: Showing, way: -1 | 1): void {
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
