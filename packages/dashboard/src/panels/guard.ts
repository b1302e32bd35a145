import { Widget } from '@mullion/core';

/** What each method gives once it has thrown. */
const FALLBACKS = {
  draw: undefined,
  measure: { width: 0, height: 0 },
  describe: { role: 'group' },
};

const listeners = new WeakMap<Widget, (error: unknown) => void>();

/** Catches what a plugin's widgets throw during a frame, which would otherwise end the app. */
export function guardDrawing(widget: Widget, failed: (error: unknown) => void): void {
  const isGuarded = listeners.has(widget);
  listeners.set(widget, failed);
  for (const child of widget.children) guardDrawing(child, failed);
  if (isGuarded) return;

  const methods = widget as unknown as Record<
    string,
    ((...args: unknown[]) => unknown) | undefined
  >;
  for (const [name, fallback] of Object.entries(FALLBACKS)) {
    const method = methods[name];
    if (!method || method === Object.getOwnPropertyDescriptor(Widget.prototype, name)?.value)
      continue;

    methods[name] = (...args) => {
      try {
        return method.apply(widget, args);
      } catch (error) {
        listeners.get(widget)!(error);
        return fallback;
      }
    };
  }
}
