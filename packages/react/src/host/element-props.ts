import type { ReactElement } from 'react';
import { React } from '../peers.ts';
import type { Props } from './instance.ts';

/** `path` says where in the props an element is, and stays the same from one render to the next. */
type Replace = (element: ReactElement, path: string) => unknown;

/** An element is a prop, an item or a field of one, or a field of an item, as a tab's `content` is. */
const MAX_DEPTH = 2;

function isRecord(value: unknown): value is Props {
  return value != null && Object.getPrototypeOf(value) === Object.prototype;
}

/** An array is judged by its first item, so that a million rows cost nothing. */
function holdsElement(value: unknown, depth: number): boolean {
  if (typeof value !== 'object') return false;
  if (React.isValidElement(value)) return true;
  if (depth === MAX_DEPTH) return false;

  if (Array.isArray(value)) return holdsElement(value[0], depth + 1);
  return isRecord(value) && Object.values(value).some((each) => holdsElement(each, depth + 1));
}

function replaceIn(value: unknown, replace: Replace, path: string, place: string[]): unknown {
  if (React.isValidElement(value))
    return replace(value, JSON.stringify([path, value.key ?? place]));
  if (place.length === MAX_DEPTH) return value;

  const inside = (each: unknown, name: string | number): unknown =>
    replaceIn(each, replace, path, [...place, String(name)]);
  if (Array.isArray(value)) return value.map(inside);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [name, inside(each, name)]),
  );
}

/** Copies of those props that hold elements where widgets belong, with each element replaced. */
export function replaceElements(props: Props, replace: Replace): Props | undefined {
  let replaced: Props | undefined;
  for (const name in props) {
    if (name === 'children' || name === 'ref' || !holdsElement(props[name], 0)) continue;
    replaced = { ...replaced, [name]: replaceIn(props[name], replace, name, []) };
  }
  return replaced;
}
