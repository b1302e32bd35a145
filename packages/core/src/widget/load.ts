import * as is from '../checks/is.ts';
import { check, type Rule } from '../checks/rule.ts';
import type { Dispose } from './emitter.ts';
import { MOUNT } from './mount.ts';
import { LOADING, type Widget, widgetRule } from './widget.ts';

export type LoadTask<W> = (signal: AbortSignal) => Partial<W> | Promise<Partial<W>>;

/** How to give up the load that each widget is waiting for. */
const underWay = new WeakMap<Widget, Dispose>();

/**
 * Sets on a widget the properties that a task resolves with. The widget shows that it is waiting,
 * and if the task throws, shows the message in place of its content until the next load.
 *
 * A later load for the same widget aborts this one. So does unmounting, and then the task runs
 * again on the next mount. Resolves with whether this call set the properties, and never rejects.
 *
 * @example list.on('select', ({ item }) => load(page, async (signal) => ({ content: await get(item, signal) })));
 */
export function load<W extends Widget>(widget: W, task: LoadTask<NoInfer<W>>): Promise<boolean> {
  check('load: widget', widget, widgetRule);
  check('load: task', task, is.callback);
  underWay.get(widget)?.();

  const controller = new AbortController();
  const { signal } = controller;
  let stopListening = widget.once('unmount', () => {
    controller.abort();
    stopListening = widget.once('mount', () => load(widget, task));
  });
  underWay.set(widget, () => {
    stopListening();
    controller.abort();
  });

  function settle(error: Error | undefined): void {
    stopListening();
    underWay.delete(widget);
    show(widget, error);
  }

  async function run(): Promise<boolean> {
    try {
      const properties = await task(signal);
      if (signal.aborted) return false;

      check('What a load resolves with', properties, is.object);
      for (const name of Object.keys(properties)) check('A loaded property', name, nameIn(widget));
      settle(undefined);
      Object.assign(widget, properties);
      return true;
    } catch (error) {
      if (!signal.aborted) settle(error instanceof Error ? error : new Error(String(error)));
      return false;
    }
  }

  show(widget, 'waiting');
  return new Promise((resolve) => {
    // A task that ignores its signal may never end.
    signal.addEventListener('abort', () => resolve(false));
    run().then(resolve);
  });
}

function nameIn(widget: Widget): Rule {
  return {
    expected: `one that a ${widget.constructor.name} has`,
    test: (name) => (name as string) in widget,
  };
}

function show(widget: Widget, state: Widget[typeof LOADING]): void {
  widget[LOADING] = state;
  widget[MOUNT]?.loadingChanged();
}
