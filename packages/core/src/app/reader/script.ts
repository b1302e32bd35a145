import type { Description } from '../../widget/description.ts';
import type { Widget } from '../../widget/widget.ts';
import { contentsOf, nameOf, withoutDrawing } from './wording.ts';

/** One line of what there is to read. */
export interface Line {
  readonly text: string;
  /** What it was made from, and then what that is inside, from the nearest outwards. */
  readonly path: readonly [Description, ...Description[]];
  /** An `alert` and a `status` are said when they appear. A `key` is said only when all is read. */
  readonly kind: 'plain' | 'alert' | 'status' | 'key';
}

/** A widget and all that is in it as lines, in reading order. */
export function scriptOf(widget: Widget): Line[] {
  return widget.visible ? linesOf(widget.describe(), []) : [];
}

function linesOf(part: Description, outer: readonly Description[]): Line[] {
  const path = [part, ...outer] as const;
  if (part.error !== undefined) {
    const text = joined(': ', 'Error', part.label, part.error);
    return [{ text: withoutDrawing(text), path, kind: 'alert' }];
  }

  const kind = kindOf(part);
  const own = textsOf(part, outer[0]).map((text): Line => ({ text, path, kind }));
  return part.role === 'row'
    ? own
    : [...own, ...part.children.flatMap((child) => linesOf(child, path))];
}

export function textOf(lines: readonly Line[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}

function kindOf({ role, value }: Description): Line['kind'] {
  if (role === 'alert') return 'alert';
  // A figure has this role too, and changes all the time.
  if (role === 'status' && typeof value === 'string') return 'status';
  return role === 'listitem' && Array.isArray(value) ? 'key' : 'plain';
}

function textsOf(part: Description, parent: Description | undefined): string[] {
  const { role, label, value, children } = part;
  const [first] = children;
  const name = nameOf(part);

  if (role === 'separator' || role === 'columnheader' || role === 'application') return [];
  if (name === 'group' && !part.focused && value === undefined) return [];
  if (role === 'row' && first)
    return [
      joined(', ', cellsOf(part, parent), part.marked && 'marked', part.selected && 'selected'),
    ];
  if (role === 'alert') return [withoutDrawing(joined(': ', 'Alert', label, contentsOf(part)))];
  if (kindOf(part) === 'key') return [`Key ${(value as string[]).join(' or ')}: ${label}`];
  if (name === 'list' && !part.focused && first && kindOf(first) === 'key') return [];

  const held = contentsOf(part).split('\n').map(withoutDrawing).filter(Boolean);
  const order = children.find((child) => child.role === 'columnheader' && child.value);
  const heading = joined(', ', name, order && `sorted by ${order.label}, ${order.value}`);
  const isWhole = held.length > 1 || role === 'document';
  return (isWhole ? [heading, ...held] : [joined(': ', heading, held[0])]).filter(Boolean);
}

/** Each cell follows the title of its column, since a listener cannot glance up. */
function cellsOf(row: Description, table: Description | undefined): string {
  const titles = table?.children.filter(({ role }) => role === 'columnheader') ?? [];
  const cells = row.children.map(({ label = '', valueText, selected }, column) => {
    const text = joined(' ', withoutDrawing(valueText ?? label), selected && '(current)');
    return text && joined(' ', withoutDrawing(titles[column]?.label ?? ''), text);
  });
  return joined(', ', ...cells) || 'blank';
}

function joined(separator: string, ...words: (string | false | undefined)[]): string {
  return words.filter(Boolean).join(separator);
}
