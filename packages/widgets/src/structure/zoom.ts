import { check, type Dispose, is, Widget } from '@mullion/core';
import { Overrides, type Patch, UNCONSTRAINED } from './overrides.ts';

const FILLS_PARENT: Patch = {
  ...UNCONSTRAINED,
  visible: true,
  position: 'relative',
  top: null,
  left: null,
  width: 'auto',
  height: 'auto',
  flex: 0,
  flexGrow: 1,
  flexShrink: 1,
  flexBasis: 'auto',
  alignSelf: 'stretch',
};

const TAKES_NO_ROOM: Patch = {
  border: 'none',
  title: null,
  subtitle: null,
  paddingTop: 0,
  paddingRight: 0,
  paddingBottom: 0,
  paddingLeft: 0,
  flexWrap: 'nowrap',
  overflow: 'hidden',
};

const panelRule = is.instance(Widget);

/** For each widget that has a zoomed panel inside it, what ends the zoom. */
const zooms = new WeakMap<Widget, Dispose>();
const zoomed = new WeakSet<Widget>();

/**
 * Gives the whole screen to the panel that a widget is in: the nearest with a border or a title,
 * or else the widget itself. Escape or a second call puts it back. It stays mounted throughout, so
 * it keeps its timers, its focus and its place. Returns whether a panel is now zoomed.
 *
 * @example app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' });
 */
export function toggleZoom(widget: Widget | undefined): boolean {
  if (widget == null) return false;
  check('toggleZoom: widget', widget, panelRule);

  const path = ancestry(widget);
  const restore = zooms.get(path.at(-1)!);
  if (restore) {
    restore();
    return false;
  }

  const panel = path.slice(0, -1).find((each) => each.border !== 'none' || each.title) ?? widget;
  if (panel.parent) zoom(panel);
  return panel.parent !== undefined;
}

/** Whether a panel inside this widget is zoomed, so that the widget must show nothing of its own. */
export function isBehindZoom(widget: Widget): boolean {
  return zooms.has(widget);
}

/** Whether a widget is the panel that `toggleZoom` has given the screen to. */
export function isZoomed(widget: Widget): boolean {
  check('isZoomed: widget', widget, panelRule);
  return zoomed.has(widget);
}

function zoom(panel: Widget): void {
  const path = ancestry(panel);
  const ancestors = path.slice(1);
  const root = path.at(-1)!;
  const focusedBefore = panel.app?.focused;
  const overrides = new Overrides();

  const undo = [
    root.bind('escape', restore, { description: 'unzoom' }),
    panel.on('unmount', restore),
  ];

  function restore(): void {
    for (const dispose of undo) dispose();
    for (const each of ancestors) zooms.delete(each);
    zoomed.delete(panel);

    overrides.set([]);
    if (!panel.contains(focusedBefore) && focusedBefore?.app) focusedBefore.focus();
  }

  for (const each of ancestors) zooms.set(each, restore);
  zoomed.add(panel);
  const others = ancestors.flatMap((each) => each.children).filter((each) => !path.includes(each));
  // Only the base layer fills the screen by itself.
  const rootSize: Patch =
    root.app && root !== root.app.root ? { width: '100%', height: '100%' } : {};

  overrides.set([
    [panel, FILLS_PARENT],
    ...ancestors.map((each): [Widget, Patch] => [
      each,
      { ...FILLS_PARENT, ...TAKES_NO_ROOM, ...(each === root && rootSize) },
    ]),
    ...others.map((each): [Widget, Patch] => [each, { visible: false }]),
  ]);
}

function ancestry(widget: Widget): Widget[] {
  return widget.parent ? [widget, ...ancestry(widget.parent)] : [widget];
}
