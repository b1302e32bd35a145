// A dashboard for a phone: one panel under another, on a page that scrolls.
import type { App } from '@mullion/core';
import type { ContentsSpec, NodeSpec, PanelSpec } from '../spec.ts';

/** In fewer columns, two charts side by side cannot be read. */
const NARROW_WIDTH = 70;

/** The rows in which each kind of panel can be read, with its border. */
const HEIGHTS: Readonly<Record<string, number>> = {
  gauge: 3,
  figures: 5,
  sparkline: 5,
  stat: 7,
  text: 8,
  bigText: 8,
};
const USUAL_HEIGHT = 14;

const UNPLACED = {
  width: null,
  minHeight: null,
  position: null,
  left: null,
  top: null,
  zIndex: null,
};

/** A terminal keeps the file's layout at any size, as its user can make it wider. */
export function isNarrowBrowser({ device }: App): boolean {
  return device.env.TERM_PROGRAM === 'mullion-browser' && device.size().width < NARROW_WIDTH;
}

/** A `grid` flows by itself, and is left as it is. */
export function stackPanels(model: ContentsSpec): ContentsSpec {
  if ('pages' in model) return { pages: model.pages.map(stackPage) };
  if ('grid' in model || 'sections' in model) return model;

  // A panel that is alone has the whole screen.
  const rows = childrenOf(model);
  if (rows.length === 1 && 'type' in rows[0]! && !rows[0].repeat) return model;
  return { sections: [stackNode({ rows })] };
}

function stackPage(page: NodeSpec): NodeSpec {
  return 'rows' in page || 'columns' in page || 'pages' in page
    ? { ...frameOf(page), ...stackPanels(page) }
    : page;
}

function stackNode(node: NodeSpec): NodeSpec {
  const unplaced = { ...UNPLACED, flex: 0 };
  if ('type' in node) return { ...node, ...unplaced, height: heightOf(node) };
  if ('grid' in node || 'sections' in node) return node;

  // Panels that were side by side each keep the height of their row.
  const shared = 'columns' in node ? node.height : null;
  const rows = childrenOf(node).map((child) =>
    stackNode({ ...child, height: child.height ?? shared }),
  );

  // Pages that share the screen with other panels become groups, each under its title.
  return { ...frameOf(node), ...unplaced, rows };
}

function childrenOf(
  model: Exclude<ContentsSpec, { grid: unknown } | { sections: unknown }>,
): readonly NodeSpec[] {
  if ('pages' in model) return model.pages;
  return 'rows' in model ? model.rows : model.columns;
}

function frameOf({
  id,
  title,
  border,
  repeat,
}: NodeSpec): Pick<NodeSpec, 'id' | 'title' | 'border' | 'repeat'> {
  return { id, title, border, repeat };
}

/** A height that the file gives in rows is kept. */
function heightOf({ type, height, source, position }: PanelSpec): number {
  if (typeof height === 'number' && position !== 'absolute') return height;
  // A gauge has a row for each source.
  return (HEIGHTS[type] ?? USUAL_HEIGHT) + (type === 'gauge' ? source.length - 1 : 0);
}
