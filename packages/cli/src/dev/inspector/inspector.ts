import { Box, type Dispose, type MouseEvent, Text, type View, Widget } from '@mullion/core';
import { List, Log, ScrollView } from '@mullion/widgets';
import type { Transcript } from '../transcript.ts';
import { detailsOf } from './details.ts';
import type { Frame, FrameCosts } from './frame-costs.ts';
import { type OutlineRow, outline } from './outline.ts';
import { isShownAt } from './pick.ts';

/** What an inspector looks at. */
interface Subject {
  /** The root of each layer, from the bottom up. */
  readonly roots: () => Widget[];
  readonly costs: FrameCosts;
  readonly transcript: Transcript;
}

const REFRESH_MS = 100;
const CLEAR = '#00000000';
const TINT = '#3d9bff40';
const PANE = { border: 'round', paddingInline: 1 } as const;

/** A clear sheet over the app, on which a click picks a widget, with a panel along one edge. */
export class Inspector extends Widget {
  readonly #subject: Subject;
  readonly #tree = new List<OutlineRow>({
    ...PANE,
    title: 'Widgets',
    flex: 3,
    itemKey: 'widget',
    format: (row) => row.text,
  });
  readonly #details = new Text();
  readonly #properties = new ScrollView({
    ...PANE,
    title: 'Properties',
    flex: 4,
    children: [this.#details],
  });
  readonly #console = new Log({ ...PANE, title: 'Console', flex: 4, ansi: true });
  readonly #panes = new Box({
    flex: 1,
    flexDirection: 'row',
    children: [this.#tree, this.#properties, this.#console],
  });
  readonly #cost = new Text({ flex: 1, wrap: 'none', textOverflow: 'ellipsis' });
  readonly #panel = new Box({
    height: '45%',
    bg: 'surface',
    children: [
      this.#panes,
      new Box({
        flexDirection: 'row',
        paddingInline: 1,
        children: [this.#cost, new Text({ content: ' f12 close', fg: 'muted' })],
      }),
    ],
  });

  /** Whether the next frame has the inspector's own changes in it, and so is not the app's cost. */
  #ownFrame = true;
  #pending: Dispose | undefined;

  constructor(subject: Subject) {
    super({ width: '100%', height: '100%', justifyContent: 'flex-end', bg: CLEAR });
    this.#subject = subject;
    this.add(this.#panel);

    this.#tree.on('select', () => this.#showPicked());
    for (const pane of this.#panes.children) {
      for (const type of ['focus', 'scroll'] as const) pane.on(type, () => (this.#ownFrame = true));
    }

    this.on('mouse', (event) => this.#point(event));
    this.on('mount', () => this.#refresh());

    this.#console.write(subject.transcript.text);
    const stop = subject.transcript.on('print', ({ text }) => this.#console.write(text));
    this.on('unmount', stop);
  }

  sawFrame(frame: Frame): void {
    if (!this.#ownFrame) {
      this.#subject.costs.add(frame);
      this.#refreshSoon();
    }
    this.#ownFrame = false;
  }

  override draw(view: View): void {
    const picked = this.#tree.selected?.widget;
    if (picked) view.scope(picked.bounds).color(null, TINT).fill();
  }

  #refreshSoon(): void {
    this.#pending ??= this.app?.after(REFRESH_MS, () => {
      this.#pending = undefined;
      this.#refresh();
    });
  }

  #refresh(): void {
    const { roots, costs } = this.#subject;
    this.#tree.items = roots().flatMap((root) => outline(root));
    if (!this.#tree.selected) this.#tree.selectedKey = roots()[0];
    this.#cost.content = costs.summary();
    this.#showPicked();
  }

  #showPicked(): void {
    const picked = this.#tree.selected?.widget;
    this.#details.content = picked ? detailsOf(picked) : '';
    this.#ownFrame = true;
    this.invalidate();

    // The panel moves to the top rather than hide the whole of the picked widget.
    const edge = this.bounds.height - this.#panel.bounds.height;
    const hidden = picked !== undefined && edge > 0 && picked.bounds.y >= edge;
    this.justifyContent = hidden ? 'flex-start' : 'flex-end';
  }

  #point(event: MouseEvent): void {
    if (event.target !== this) return;

    event.stopPropagation();
    if (event.action !== 'down') return;

    const under = this.#tree.items.findLast(({ widget }) => isShownAt(widget, event));
    if (under) this.#tree.selectedKey = under.widget;
  }
}
