// The keys of a dashboard that was made from a file.
import type { App, Dispose, MouseEvent, Widget } from '@mullion/core';
import { isZoomed, ScrollView, showHelp, showPalette, toggleZoom } from '@mullion/widgets';
import { Saver } from '../controls/saver.ts';
import { openWhenLoaded } from '../controls/typed-ahead.ts';
import { showInspector } from '../panels/inspector.ts';
import { Panel } from '../panels/panel.ts';
import { pickRange } from '../panels/time-picker.ts';
import { pickValue, pickVariable, shownValue } from '../panels/variable-bar.ts';
import { pickAlert } from './alerts-dialog.ts';
import { focusIn, type Place } from './build.ts';
import { copyCommand } from './copy-command.ts';
import type { DashboardView } from './dashboard-view.ts';

/** It returns what is to be called after a reload, and when the view is shown or left. */
export function bindKeys(view: DashboardView): () => void {
  const { app } = view;
  let undo: Dispose[] = [];
  let isOpeningHelp = false;

  function openHelp(): Promise<void> {
    isOpeningHelp = true;
    const closed = showHelp(app, { pressesKeys: true });
    isOpeningHelp = false;
    return closed;
  }

  function bindAll(): void {
    const { variables, build } = view;
    const when = (applies: boolean, bind: () => Dispose): Dispose[] => (applies ? [bind()] : []);

    for (const unbind of undo.splice(0)) unbind();
    if (app.root !== view.dashboard) return;

    undo = [
      app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' }),
      // The way back is not among the hints that give way, since the mouse needs it.
      app.bind('z', () => void toggleZoom(app.focused), {
        description: 'zoom',
        priority: 1,
        when: () => view.build.panels.some(isZoomed),
      }),
      app.bind('?', openHelp, { description: 'help' }),
      app.bind('q', () => app.exit(), { description: 'quit' }),
      app.bind('t', () => changeRange(view), { description: 'time' }),
      ...when(variables.length > 0, () =>
        app.bind('v', () => pickVariable(app, variables, view.values), {
          description: 'variables',
          when: () => app.shows(view.dashboard),
        }),
      ),
      app.bind('a', () => goToAlert(view)),
      // The status bar speaks of alerts only while some fire, and the help always does.
      app.bind('a', () => goToAlert(view), {
        description: 'alerts',
        priority: 1,
        when: () => isOpeningHelp || view.dashboard.tally.firing > 0,
      }),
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
      ...bindControls(view),
      app.on('mouse', (event) => closeOnClickOutside(app, event)),
    ];
  }

  bindAll();
  return bindAll;
}

/** The keys that the app's options turn on. Their hints are the first to give way. */
function bindControls(view: DashboardView): Dispose[] {
  const undo: Dispose[] = [];
  const { app, dashboard } = view;
  const { editsQueries, save, commandFor } = view.controls;
  const queries = () => {
    const panel = pickedPanel(app);
    return panel ? view.build.queriesOf(panel) : [];
  };

  if (editsQueries) {
    const edit = (): Promise<void> => {
      const picked = queries();
      return openWhenLoaded(app, import('../controls/query-editor.ts'), ({ editQuery }) =>
        editQuery(app, dashboard, picked),
      );
    };
    undo.push(app.bind('e', edit, { description: 'edit query', when: () => queries().length > 0 }));
  }
  if (save) {
    const saver = new Saver(app, save);
    undo.push(
      app.bind('x', () => saver.saveData(pickedPanel(app)!), {
        description: 'save data as CSV',
        priority: -3,
        when: () => pickedPanel(app) !== undefined,
      }),
    );
    undo.push(
      app.bind('X', () => saver.saveScreen(dashboard.label), {
        description: 'save screen as SVG',
        priority: -3,
      }),
    );
  }
  if (commandFor) {
    undo.push(
      app.bind('c', () => copyCommand(view), {
        description: 'copy command',
        priority: -3,
        when: () => view.loaded.path !== undefined,
      }),
    );
  }
  return undo;
}

/** Behind a dialog no widget gets a click, so it comes as one on the app's root. */
function closeOnClickOutside(app: App, { action, button, target }: MouseEvent): void {
  let layer = app.focused;
  while (layer?.parent) layer = layer.parent;

  const isOutside = target === app.root && app.shows(app.root);
  if (action === 'click' && button === 'left' && isOutside && layer && layer !== app.root)
    app.close(layer);
}

function pickedPanel(app: App): Panel | undefined {
  let widget: Widget | undefined = app.focused;
  while (widget && !(widget instanceof Panel)) widget = widget.parent;
  return widget;
}

async function changeRange({ app, dashboard, loaded }: DashboardView): Promise<void> {
  const { range, calendar } = dashboard.currentTime;
  const picked = await pickRange(app, range, calendar.timeZone, loaded.model.refresh == null);
  if (picked !== undefined)
    dashboard.moveTo({ from: picked?.from, to: picked?.to, time: undefined });
}

function inspect({ app }: DashboardView): Promise<void> | undefined {
  const panel = pickedPanel(app);
  return panel && showInspector(app, panel);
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
  const others = view.navigation?.paletteEntries() ?? [];
  const own = app.shows(view.dashboard) ? [...pickers, ...places, ...others] : [];
  return showPalette(app, { entries: [...view.actions.stoppers, ...own] });
}

async function goToAlert(view: DashboardView): Promise<void> {
  const panel = await pickAlert(view.dashboard);
  const place = view.build.places.find(({ widget }) => widget === panel);
  if (place) goTo(view, place);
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
