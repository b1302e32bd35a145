import { besideAnchor } from '../layout/anchor.ts';
import { NOWHERE, type Point, rect, type Size } from '../screen/geometry.ts';
import type { Layer } from './layer.ts';
import { Node } from './node.ts';
import { place } from './place.ts';

/** How an app that is as tall as its content is fitted to the screen. */
export interface Flow {
  /** The row of the content that is at the top of the screen. Without one, the end shows. */
  readonly firstRow: number | undefined;
  /** Nodes whose top must not be pushed off the screen. */
  readonly kept: readonly Node[];
}

export interface Extent {
  /** The rows of the screen that are in use. */
  readonly height: number;
  /** The rows that all would take if the screen had no end. */
  readonly contentHeight: number;
}

/** Lays out and places each layer. With a `flow`, previews go above the base, and dialogs under it. */
export function placeLayers(layers: readonly Layer[], size: Size, flow: Flow | undefined): Extent {
  const screen = rect(0, 0, size.width, size.height);
  const sizes = layers.map((layer) =>
    layer.layOut(
      size.width,
      layer.kind === 'preview' || (flow && layer.kind === 'base') ? undefined : size.height,
    ),
  );

  const base = layers[0]?.kind === 'base' ? layers[0] : undefined;
  const dialogs = sizes.filter((_, index) => layers[index]!.kind === 'modal');
  const under = Math.max(0, ...dialogs.map(({ height }) => height));
  const previews = sizes.filter((_, index) => layers[index]!.kind === 'preview');
  const above = previews.reduce((sum, { height }) => sum + height, 0);
  const contentHeight = flow ? above + (base ? sizes[0]!.height : 0) + under : size.height;
  if (base && flow && hidesKept(base, sizes[0]!.height - size.height, flow))
    sizes[0] = base.layOut(size.width, size.height);

  const baseHeight = (base ? sizes[0]! : NOWHERE).height;
  const overflow = Math.max(0, above + baseHeight + under - size.height);
  const baseTop = flow ? above - (flow.firstRow ?? overflow) : 0;
  let previewTop = baseTop - above;
  let height = flow ? 0 : size.height;
  let toastsTop: number | undefined;

  for (const [index, { kind, anchor, root }] of layers.entries()) {
    const own = sizes[index]!;
    const spareWidth = Math.max(0, size.width - own.width);
    let origin: Point = { x: 0, y: baseTop };

    if (anchor) {
      const target = anchor.to instanceof Node ? anchor.to.bounds : anchor.to;
      origin = besideAnchor(own, target, anchor.placement, screen);
    } else if (kind === 'modal') {
      origin = flow
        ? { x: 0, y: baseTop + baseHeight }
        : { x: spareWidth >> 1, y: Math.max(0, height - own.height) >> 1 };
    } else if (kind === 'preview') {
      origin = { x: 0, y: previewTop };
      previewTop += own.height;
    } else if (kind === 'toast') {
      // The last row is left to a footer.
      toastsTop = (toastsTop ?? Math.max(height - 1, own.height)) - own.height;
      origin = { x: Math.max(0, spareWidth - 1), y: toastsTop };
    }

    place(root, origin.x, origin.y, screen);
    height = Math.min(size.height, Math.max(height, origin.y + own.height));
  }
  return { height, contentHeight };
}

/** If showing the end would hide the focus, the base is fitted to the screen, and scrolls by itself. */
function hidesKept(base: Layer, hidden: number, { firstRow, kept }: Flow): boolean {
  const topOf = (node: Node): number =>
    node.ancestry().reduce((top, { flex }) => top + flex.top, 0);
  return (
    hidden > 0 &&
    firstRow === undefined &&
    kept.some((node) => node.layer === base && topOf(node) < hidden)
  );
}
