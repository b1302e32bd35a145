import { inspect } from 'node:util';
import { type Content, type Property, plainText, type Span, Widget } from '@mullion/core';

const BRIEF = { depth: 1, maxArrayLength: 8, maxStringLength: 200, breakLength: Infinity };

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

function briefly(value: unknown): string {
  if (value instanceof Widget) return plainText(labelOf(value));
  return inspect(value, { ...BRIEF, compact: true }).replace(/\s*\n\s*/g, ' ');
}
