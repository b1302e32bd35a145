import { renderToString } from '@mullion/core';
import { expect, test, vi } from 'vitest';
import { Tree, type TreeNode } from '../../src/index.ts';
import { show } from '../show.ts';

const files = (expanded = false): TreeNode[] => [
  {
    label: 'src',
    expanded,
    children: [{ label: 'app', expanded, children: [{ label: 'main' }] }, { label: 'index' }],
  },
  { label: 'README' },
];

/** A loader whose answers the test gives, in any order. */
function loader() {
  const calls: { resolve(nodes: unknown): void; reject(error: unknown): void }[] = [];
  const children = () => new Promise<never>((resolve, reject) => calls.push({ resolve, reject }));
  return { calls, tree: new Tree({ nodes: [{ label: 'pods', children }], selectedKey: 'pods' }) };
}

test('guides join each node to its parent', () => {
  expect(renderToString(new Tree({ nodes: files(true) })).split('\n')).toEqual([
    '▾ src',
    '├─▾ app',
    '│ └── main',
    '└── index',
    '  README',
  ]);
});

test('right expands and goes in, and left collapses and goes out', () => {
  const tree = new Tree({ nodes: files() });
  const toggles: string[] = [];
  tree.on('toggle', ({ key, expanded }) => toggles.push(`${expanded ? '+' : '-'}${key}`));
  const screen = show(tree, 12, 5);

  screen.press('down', 'right', 'right', 'right', 'right', 'right');
  expect(tree.selectedKey).toBe('src/app/main');
  screen.press('left', 'left', 'left', 'space', 'enter');
  expect(toggles).toEqual(['+src', '+src/app', '-src/app', '-src', '+src']);
});

test('a click on the marker toggles, and one on the label only selects', () => {
  const tree = new Tree({ nodes: files() });
  const screen = show(tree, 12, 5);
  screen.click(0, 0);
  screen.click(5, 1);
  expect([tree.selected?.label, screen.lines()[2]]).toEqual(['app', '└── index']);

  screen.click(2, 1);
  expect(screen.lines()[2]).toBe('│ └── main');
});

test('what is expanded and selected outlasts new nodes, and a collapse takes the selection up', () => {
  const tree = new Tree({ nodes: files(), selectedKey: 'src/app/main' });
  tree.expand('src/app');
  tree.expand('src');
  tree.nodes = [{ label: 'new' }, ...files()];
  expect(tree.selected?.label).toBe('main');

  tree.collapse('src');
  expect(tree.selectedKey).toBe('src');
});

test('children are loaded when they are first asked for, and once', async () => {
  const { calls, tree } = loader();
  const screen = show(tree, 20, 2);
  expect(calls).toHaveLength(0);

  screen.press('right', 'left', 'right');
  expect([calls.length, screen.lines()[0]]).toEqual([1, '▾ pods  loading…']);
  calls[0]!.resolve([{ label: 'api' }]);
  await vi.waitFor(() => expect(screen.lines()).toEqual(['▾ pods', '└── api']));
});

test('children that need no waiting are shown at once', () => {
  const nodes = [{ label: 'a', expanded: true, children: () => [{ label: 'b' }] }];
  expect(renderToString(new Tree({ nodes }))).toBe('▾ a\n└── b');
});

test('a load that fails says why, and can be tried again', async () => {
  const { calls, tree } = loader();
  const errors: string[] = [];
  tree.on('loadError', ({ error }) => errors.push(error.message));
  const screen = show(tree, 20, 2);

  screen.press('right');
  calls[0]!.reject(new Error('refused'));
  await vi.waitFor(() => expect(screen.lines()[0]).toBe('▾ pods  ✗ refused'));

  screen.press('left', 'right');
  calls[1]!.resolve('nonsense');
  await vi.waitFor(() => expect(errors[1]).toMatch(/must be an array of nodes, not 'nonsense'/));
});

test('the answer to a load that was overtaken by a reload is dropped', async () => {
  const { calls, tree } = loader();
  const screen = show(tree, 20, 2);
  screen.press('right');
  tree.reload('pods');

  calls[1]!.resolve([{ label: 'new' }]);
  calls[0]!.resolve([{ label: 'old' }]);
  await vi.waitFor(() => expect(screen.lines()[1]).toBe('└── new'));
});

test('a fault deep in the nodes is named, and so is a cycle', () => {
  const nodes = [{ label: 'a', children: [{ lable: 'b' }] }] as never;
  expect(() => new Tree({ nodes })).toThrow("Tree.nodes[0].children[0] has no option 'lable'");

  const loop = { label: 'loop', children: [] as TreeNode[] };
  loop.children.push(loop, loop);
  expect(() => new Tree({ nodes: [loop] })).toThrow('or be inside themselves');
});

test('it describes the level and the state of each node', () => {
  expect(new Tree({ nodes: files(true) }).describe().children.slice(1, 3)).toEqual([
    { role: 'treeitem', label: 'app', value: { level: 2, expanded: true }, children: [] },
    { role: 'treeitem', label: 'main', value: { level: 3 }, children: [] },
  ]);
});
