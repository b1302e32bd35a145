import { Box, Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { Grid, List, ScrollView, Split, Tabs, toggleZoom } from '../../src/index.ts';
import { show } from '../show.ts';

const containers = {
  Box: (children) => new Box({ flexDirection: 'row', padding: 1, gap: 1, children }),
  Grid: (children) => new Grid({ shareBorders: true, children }),
  Split: (children) => new Split({ border: 'single', children }),
  ScrollView: (children) => new ScrollView({ height: 3, scrollY: 2, children }),
  Tabs: (children) =>
    new Tabs({ tabs: children.map((content) => ({ label: 'x', content })), selectedIndex: 1 }),
} satisfies Record<string, (children: Box[]) => unknown>;

function scene(container: keyof typeof containers) {
  const list = new List({ items: ['a', 'b'] });
  const panel = new Box({ border: 'single', maxWidth: 9, children: [list] });
  const other = new Box({ border: 'single', children: [new List({ items: ['other'] })] });
  const inner = containers[container]([other, panel]);
  if (container !== 'ScrollView') inner.flex = 1;

  const root = new Box({
    border: 'round',
    title: 'App',
    children: [new Text({ content: 'head' }), inner],
  });
  list.focus();
  return { list, panel, root, screen: show(root, 24, 14) };
}

test.each(Object.keys(containers))('a panel in a %s fills the screen, and goes back', (name) => {
  const { list, panel, screen } = scene(name as never);
  const before = screen.lines();
  let unmounts = 0;
  list.on('unmount', () => unmounts++);

  expect(toggleZoom(screen.app.focused)).toBe(true);
  screen.resize(6, 4);
  screen.press('tab');
  expect(screen.lines()).toEqual(['┌────┐', '│a   │', '│b   │', '└────┘']);

  screen.resize(24, 14);
  expect(panel.bounds).toEqual({ x: 0, y: 0, width: 24, height: 14 });
  expect(toggleZoom(screen.app.focused)).toBe(false);
  expect([screen.lines(), list.focused, unmounts]).toEqual([before, true, 0]);
});

test('Escape ends the zoom, and a title that was set meanwhile is kept', () => {
  const { panel, root, screen } = scene('Box');
  toggleZoom(panel);
  expect(screen.app.bindings()).toContainEqual({ keys: ['escape'], description: 'unzoom' });

  root.title = 'New';
  screen.press('escape');
  expect(screen.lines()[0]).toMatch(/^╭─ New/);
  expect(screen.app.bindings().flatMap((binding) => binding.keys)).not.toContain('escape');
});

test('removing the zoomed panel brings the rest back', () => {
  const { panel, screen } = scene('Grid');
  toggleZoom(panel);
  panel.remove();
  expect(screen.lines().join()).toMatch(/head.*other/);
});

test('with no widget, or the root, there is nothing to zoom', () => {
  expect([toggleZoom(undefined), toggleZoom(scene('Box').root)]).toEqual([false, false]);
});
