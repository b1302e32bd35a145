// What is worth saying of the difference between two scripts.
import type { Line } from './script.ts';

/** A figure, with its unit. One that is part of a name, such as `web-1`, is not. */
const FIGURE = /(?<![\w-])-?\d[\d.,:]*(?: ?(?:[kKMGTP]i?)?B\S*|\S*)/g;

/** An alert is the same alert while only its figures change. */
export function gistOf({ text }: Pick<Line, 'text'>): string {
  return text.replace(FIGURE, '#');
}

/** The lines of `now` that `before` has not, or has fewer of. */
export function added(
  before: readonly Line[],
  now: readonly Line[],
  keyOf: (line: Line) => string = ({ text }) => text,
): Line[] {
  const counts = new Map<string, number>();
  for (const key of before.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);

  return now.filter((line) => {
    const key = keyOf(line);
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}

/** The alerts and statuses that have appeared. */
export function newNotices(before: readonly Line[], now: readonly Line[]): Line[] {
  const isNotice = ({ kind }: Line): boolean => kind === 'alert' || kind === 'status';
  const [had, has] = [before.filter(isNotice), now.filter(isNotice)];
  // A spinner's label may change many times a second. Its `value` says how it stands.
  const keyOf = (line: Line): string =>
    line.kind === 'status' ? gistOf({ text: String(line.path[0].value) }) : gistOf(line);
  return added(added(has, had), added(had, has), keyOf);
}

/** What has changed, but of the items among which one is selected, only that one. */
export function changes(before: readonly Line[], now: readonly Line[]): Line[] {
  return added(before, now).filter(({ kind, path: [part, parent] }) => {
    const isPassedOver = !part.selected && parent?.children.some(({ selected }) => selected);
    return kind !== 'key' && !isPassedOver;
  });
}

/** The focused widget's first line, its selected item, and the notes of a field that it is alone in. */
export function aboutFocus(script: readonly Line[]): Line[] {
  const first = script.find(({ path }) => path[0].focused);
  if (!first) return [];

  const [focused, parent] = first.path;
  const siblings = parent?.children.filter((child) => child !== focused) ?? [];
  const isField = parent?.children[0] === focused && siblings.length <= 2;
  const notes = siblings.filter(({ role }) => role === 'text' || role === 'alert');

  return script.filter((line) => {
    const [part, outer, further] = line.path;
    if (part === focused) return line === first || focused.role === 'textbox';
    if (part.selected)
      return outer === focused || (outer?.role === 'tablist' && further === focused);
    return isField && notes.length === siblings.length && notes.includes(part);
  });
}

/** What an edit put in and took out. */
export function edit(before: string, now: string): { inserted: string; deleted: string } {
  const [was, is] = [[...before], [...now]];
  const most = Math.min(was.length, is.length);
  let start = 0;
  let end = 0;

  while (start < most && was[start] === is[start]) start++;
  while (start + end < most && was.at(-1 - end) === is.at(-1 - end)) end++;
  return {
    inserted: is.slice(start, is.length - end).join(''),
    deleted: was.slice(start, was.length - end).join(''),
  };
}
