import type { Props } from './instance.ts';

export const HANDLER_NAME: RegExp = /^on[A-Z]/;

const known = new WeakMap<object, readonly string[] | undefined>();
const warned = new Set<string>();

export function eventTypeOf(handler: string): string {
  return handler[2]!.toLowerCase() + handler.slice(3);
}

/** Says so, once, if a widget class never raises the event that a prop listens for. */
export function warnOfHandler(type: { readonly name: string }, handler: string): void {
  if (!known.has(type)) known.set(type, eventTypesOf(type));

  const types = known.get(type);
  if (types && !types.includes(eventTypeOf(handler))) warn(type.name, handler, types);
}

export function warnOfLayerHandlers(name: string, props: object): void {
  for (const [prop, value] of Object.entries(props as Props)) {
    if (value != null && HANDLER_NAME.test(prop) && prop !== 'onClose') warn(name, prop, ['close']);
  }
}

/** They are not known where a class, or one that it extends, calls `emit` and has no `eventTypes`. */
function eventTypesOf(type: object): readonly string[] | undefined {
  if (!('eventTypes' in type)) return [];

  const inherited = eventTypesOf(Object.getPrototypeOf(type));
  if (!Object.hasOwn(type, 'eventTypes'))
    return /\bemit\b/.test(String(type)) ? undefined : inherited;
  return inherited && [...(type.eventTypes as string[]), ...inherited];
}

function warn(component: string, handler: string, types: readonly string[]): void {
  const problem = `The ${handler} of <${component}> will never be called.`;
  if (warned.has(problem)) return;

  const handlers = [...new Set(types)].map((type) => `on${type[0]!.toUpperCase()}${type.slice(1)}`);
  warned.add(problem);
  process.emitWarning(`${problem} It takes ${handlers.join(', ')}.`, 'MullionWarning');
}
