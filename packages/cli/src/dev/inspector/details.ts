import { inspect } from 'node:util';
import { type Content, type Property, plainText, type Span, Widget } from '@mullion/core';

const MAX_ITEMS = 8;
const MAX_DEPTH = 2;
const ONE_LINE = { maxStringLength: 200, breakLength: Infinity };

/** A widget's class, and its id or title. */
export function labelOf(widget: Widget): Content {
  const { id, title, visible } = widget;
  const note = id === undefined ? plainText(title ?? '') : `#${id}`;
  return [
    { text: widget.constructor.name || 'Widget', fg: visible ? null : 'muted' },
    { text: note && ` ${note}`, fg: 'muted' },
  ];
}

/** A line for the widget's rectangle, and one for each property that is not at its default. */
export function detailsOf(widget: Widget): Span[] {
  const { x, y, width, height } = widget.bounds;
  const lines: Span[] = [{ text: `${width}×${height} at ${x},${y}`, fg: 'accent' }];

  for (const [name, property] of declaredBy(widget.constructor)) {
    const value: unknown = Reflect.get(widget, name);
    if (value === property.default) continue;

    // A field that hides its text on the screen hides it here too.
    const secret = name === 'value' && Reflect.get(widget, 'password') === true;
    lines.push({ text: `\n${name} `, fg: 'muted' }, { text: secret ? 'hidden' : briefly(value) });
  }
  return lines;
}

/** The properties of a class, its own before those that it inherits. */
function declaredBy(type: object | null): [string, Property][] {
  if (!type) return [];

  const own = Object.hasOwn(type, 'properties') ? (type as typeof Widget).properties : {};
  return [...Object.entries(own), ...declaredBy(Object.getPrototypeOf(type))];
}

/** Plain data is spelt out. An instance is only named, as its insides are not the user's. */
function briefly(value: unknown, depth = 0): string {
  if (value instanceof Widget) return plainText(labelOf(value));
  if (typeof value !== 'object' || value === null) return inspect(value, ONE_LINE);
  if (value instanceof Date || value instanceof RegExp) return inspect(value);

  const isList = Array.isArray(value);
  const className = value.constructor?.name ?? 'Object';
  if (!isList && className !== 'Object') return className;

  const items: unknown[] = isList ? value : Object.keys(value);
  const shown = items.slice(0, depth < MAX_DEPTH ? MAX_ITEMS : 0).map((item) => {
    if (isList) return briefly(item, depth + 1);
    return `${item}: ${briefly(Reflect.get(value, item as string), depth + 1)}`;
  });
  if (shown.length < items.length) shown.push(`…${items.length - shown.length} more`);
  return isList ? `[${shown.join(', ')}]` : `{${shown.join(', ')}}`;
}
