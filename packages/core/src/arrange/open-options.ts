import * as is from '../checks/is.ts';
import { check, type Rule } from '../checks/rule.ts';
import { type Rect, rect } from '../screen/geometry.ts';
import type { OpenOptions } from '../widget/host.ts';
import { Widget } from '../widget/widget.ts';
import type { Anchor, LayerKind } from './layer.ts';
import { nodeOf } from './node.ts';

const layer = is.oneOf('modal', 'screen', 'popup', 'toast', 'preview');
const anchor: Rule = {
  expected: 'a mounted widget, a point or a rectangle',
  test: (value) =>
    value instanceof Widget
      ? nodeOf(value) !== undefined
      : Number.isInteger((value as Rect).x) && Number.isInteger((value as Rect).y),
};

const plainRule = is.shape({ layer });
const popupRule = is.shape(
  { layer, anchor, placement: is.oneOf('below', 'above', 'right', 'left') },
  { required: ['anchor'] },
);

/** Checks the options of `open`, and resolves their defaults. */
export function readOpenOptions(options: OpenOptions | undefined): {
  kind: LayerKind;
  anchor?: Anchor;
} {
  check('open: options', options ?? {}, options?.layer === 'popup' ? popupRule : plainRule);
  if (options?.layer !== 'popup') return { kind: options?.layer ?? 'modal' };

  const given: Widget | Partial<Rect> = options.anchor;
  const to =
    given instanceof Widget
      ? nodeOf(given)!
      : rect(given.x!, given.y!, given.width ?? 1, given.height ?? 1);
  return { kind: 'popup', anchor: { to, placement: options.placement ?? 'below' } };
}
