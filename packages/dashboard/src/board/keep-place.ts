// Carries a user's place from the widgets of one build of a file to those of the next.
import { Widget } from '@mullion/core';
import { isZoomed, LineChart, Log, ScrollView, Table, toggleZoom } from '@mullion/widgets';
import { fileSortOf } from '../panel-types/table.ts';
import { Panel } from '../panels/panel.ts';
import { type Build, findAll, focusIn, type Place } from './build.ts';

type Offset = Pick<Widget, 'scrollX' | 'scrollY'>;

/** Where widgets are to be scrolled to, once they have been laid out. */
const awaited = new WeakMap<Widget, Offset>();

/** It returns what is left to do once the new widgets are mounted. */
export function keepPlace(before: Build, after: Build): () => void {
  const wasZoomed = findAll(before.content, Widget).some(isZoomed);
  const successors = matchPlaces(before.places, after.places);

  for (const [old, next] of successors) {
    if (old.isOpen?.()) next.open?.();
    else next.close?.();
    if (old.widget instanceof Panel && next.widget instanceof Panel) {
      keepWidget(old.widget.widget, next.widget.widget);
      if (next.filter) next.filter.text = old.filter?.text ?? '';
    }
  }

  const pages = pagesOf(before);
  for (const [index, page] of pagesOf(after).entries()) keepScroll(pages[index], page);

  // Asked for before it is mounted, it gets the focus even from behind a dialog.
  const { picked } = before;
  const place = picked && successors.get(picked);
  const wasTyping = picked?.filter?.isEditing;
  after.picked = place;
  place?.widget.focus();

  return () => {
    if (!place?.widget.app) return;

    focusIn(place.widget);
    if (wasTyping) place.filter?.edit('append');
    if (wasZoomed && place.widget instanceof Panel) toggleZoom(place.widget.widget);
  };
}

/** By id, then by title, and at last by position, as for a panel that has only been renamed. */
function matchPlaces(before: readonly Place[], after: readonly Place[]): Map<Place, Place> {
  const keys: ((place: Place, index: number) => unknown[] | false)[] = [
    ({ widget }) => widget instanceof Panel && widget.id != null && [widget.id],
    ({ label, within }) => [label, ...within.map((each) => each.label)],
    ({ label }) => label !== '' && [label],
    (_, index) => before.length === after.length && [index],
  ];
  const successors = new Map<Place, Place>();

  for (const keyOf of keys) {
    const taken = new Set(successors.values());
    const free = new Map<string, Place[]>();
    const textOf = (place: Place, index: number): string | false => {
      const key = keyOf(place, index);
      return key && JSON.stringify([place.kind, key]);
    };

    for (const [index, place] of after.entries()) {
      const text = !taken.has(place) && textOf(place, index);
      if (text) free.set(text, [...(free.get(text) ?? []), place]);
    }
    for (const [index, place] of before.entries()) {
      const text = !successors.has(place) && textOf(place, index);
      const next = text ? free.get(text)?.shift() : undefined;
      if (next) successors.set(place, next);
    }
  }
  return successors;
}

/** The user's sort stays, unless the file has changed its own. */
function keepWidget(old: Widget, next: Widget): void {
  if (old instanceof Table && next instanceof Table) {
    const [was, is] = [old, next].map((each) => JSON.stringify(fileSortOf(each as Table)));
    if (was === is) next.sort = old.sort;
    next.selectedKey = old.selectedKey;
  }
  if (old instanceof LineChart && next instanceof LineChart) next.picked = old.picked;

  const isFollowing = old instanceof Log && old.following && !awaited.has(old);
  if (!isFollowing) keepScroll(old, next);
}

function keepScroll(old: Widget | undefined, next: Widget): void {
  const { scrollX = 0, scrollY = 0 } = (old && awaited.get(old)) ?? old ?? {};
  if (scrollX === 0 && scrollY === 0 && !(old instanceof Log)) return;

  awaited.set(next, { scrollX, scrollY });
  const stop = next.on('resize', () => {
    if (next.bounds.height === 0) return;

    stop();
    awaited.delete(next);
    Object.assign(next, { scrollX, scrollY });
  });
}

/** What scrolls around the panels. */
function pagesOf({ content }: Build): Widget[] {
  const within = (widget: Widget): Widget[] => {
    const inside = widget instanceof Panel ? [] : widget.children.flatMap(within);
    return widget instanceof ScrollView ? [widget, ...inside] : inside;
  };
  return within(content);
}
