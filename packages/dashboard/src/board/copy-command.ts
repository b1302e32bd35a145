import { toast } from '@mullion/widgets';
import { showText } from '../controls/details.ts';
import type { ViewSettings } from '../controls/options.ts';
import { spanAt } from '../panels/time-context.ts';
import type { DashboardView } from './dashboard-view.ts';

/** Where the terminal has no clipboard, the command is shown to be selected. */
export function copyCommand(view: DashboardView): unknown {
  const { app } = view;
  const { command, note } = view.controls.commandFor!(settingsOf(view));
  if (!app.copy(command))
    return showText(app, 'Command', note ? `${command}\n\n# ${note}` : command);

  const status = note ? 'warning' : 'success';
  return toast(app, note ? `${note}\n${command}` : command, { title: 'Copied', status });
}

function settingsOf({ dashboard, loaded, values }: DashboardView): ViewSettings {
  const { path, model, given } = loaded;
  const variables = (model.pickers ?? []).flatMap((variable) => {
    const { name, hidden } = variable;
    const picked = hidden ? [] : values.pickedOf(variable);
    if (picked.length > 0) return [[name, picked.join(',')]];
    return Object.hasOwn(given, name) ? [[name, given[name]]] : [];
  });

  return {
    path,
    ...rangeOf(dashboard),
    variables: Object.fromEntries(variables),
    environment: Object.keys(model.variables ?? {}),
  };
}

/** A range that is paused has fixed ends. */
function rangeOf({ from, to, time, currentTime }: DashboardView['dashboard']) {
  if (from === undefined || time === undefined) return { from, to: to === 'now' ? undefined : to };

  try {
    const span = spanAt(time, currentTime);
    return { from: new Date(span.from).toJSON(), to: new Date(span.to).toJSON() };
  } catch {
    return { from, to };
  }
}
