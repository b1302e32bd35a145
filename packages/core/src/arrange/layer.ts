import type { Placement } from '../layout/anchor.ts';
import { Corrector } from '../layout/corrector.ts';
import { FlexNode } from '../layout/flex-node.ts';
import { round } from '../layout/round.ts';
import { NATURAL, SETTLED, type Sizing, sizingOf } from '../layout/sizing.ts';
import { NOWHERE, type Rect, rect, type Size } from '../screen/geometry.ts';
import { MOUNT } from '../widget/mount.ts';
import type { Widget } from '../widget/widget.ts';
import { Node } from './node.ts';
import type { Scene } from './scene.ts';

export type LayerKind = 'base' | 'preview' | 'screen' | 'popup' | 'modal' | 'toast';

/** What a popup sits beside. */
export interface Anchor {
  readonly to: Node | Rect;
  readonly placement: Placement;
  /** The widget that the popup goes away with. The stack works it out. */
  readonly owner?: Node | undefined;
}

const SCREEN = { flexDirection: 'column', flexWrap: 'nowrap', overflow: 'hidden' } as const;

/** One flex tree in the stack. */
export class Layer {
  readonly scene: Scene;
  readonly kind: LayerKind;
  readonly anchor: Anchor | undefined;
  readonly root: Node;
  readonly corrector: Corrector = new Corrector();
  /** Whether it takes the whole screen, as the base does, and not a size of its own. */
  readonly fills: boolean;
  /** Whether a screen is over it. It is then laid out, and neither painted nor given input. */
  covered = false;
  resolve!: (result: unknown) => void;
  readonly result: Promise<unknown> = new Promise((resolve) => {
    this.resolve = resolve;
  });

  /** Stands for the screen, so that the root's percentages and margins have a parent. */
  readonly #screen = new FlexNode();

  constructor(scene: Scene, kind: LayerKind, widget: Widget, anchor: Anchor | undefined) {
    if (widget[MOUNT] || widget.parent) {
      throw new TypeError(
        `This ${widget.constructor.name} is in use already. Remove it from its parent, or close it, first.`,
      );
    }
    this.scene = scene;
    this.kind = kind;
    this.anchor = anchor;
    this.fills = kind === 'base' || kind === 'screen' || kind === 'preview';

    this.root = new Node(widget, this, undefined);
    this.#screen.insert(this.root.flex, 0);
    if (!this.fills) this.#screen.setStyle('alignItems', 'flex-start');
  }

  /** The base and a screen fill the terminal unless they have a height. The others take their own size. */
  fit({ flex, props }: Node): Sizing {
    const fills = this.fills && props.height === 'auto';
    flex.setFlexFactors(fills ? 1 : 0, 1);

    const screen = { ...SCREEN, alignItems: this.fills ? 'stretch' : 'flex-start' } as const;
    const isNatural = this.kind === 'preview' || (this.kind === 'base' && this.scene.natural);
    const height = isNatural ? NATURAL : SETTLED;
    const own = sizingOf(props, screen, { width: SETTLED, height });
    if (props.height !== 'auto' || props.position === 'absolute') return own;

    // Its own `flex` is not used.
    return { ...own, height: fills ? height : NATURAL };
  }

  /** Lays the tree out, and returns the root's size. Without a height, it takes its natural one. */
  layOut(width: number, height: number | undefined): Size {
    const { flex, props } = this.root;
    if (!this.fills) flex.setStyle('maxWidth', props.maxWidth ?? width);
    this.corrector.layOut(this.root, () => this.#screen.calculate(width, height));
    this.root.readLayout();

    return props.visible
      ? rect(0, 0, round(flex.left + flex.width), round(flex.top + flex.height))
      : NOWHERE;
  }

  free(): void {
    this.#screen.remove(this.root.flex);
    this.#screen.free();
    this.root.unmount();
  }
}
