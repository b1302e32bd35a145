import {
  type Description,
  plainText,
  type Size,
  type Span,
  type View,
  Widget,
} from '@mullion/core';

/** A title over some panels, which Enter or a click folds. They are mounted when it is first open. */
export class Section extends Widget {
  readonly heading: Heading;
  readonly #body: Widget;
  #staysMounted: boolean;

  constructor(body: Widget, count: number, folded: boolean, staysMounted: boolean) {
    super({ flexShrink: 0 });
    this.#body = body;
    this.#staysMounted = staysMounted;
    this.heading = new Heading(count, () => this.fold(!this.heading.folded));
    this.fold(folded);
  }

  fold(folded: boolean): void {
    // A panel that has been seen to fail is still counted once it is folded away.
    this.#staysMounted ||= this.#body.app !== undefined;
    this.heading.folded = folded;
    this.heading.invalidate();
    this.#body.visible = !folded;
    this.children = folded && !this.#staysMounted ? [this.heading] : [this.heading, this.#body];
  }
}

class Heading extends Widget {
  text = '';
  folded = false;
  /** What is wrong in its panels. It is shown while they are not. */
  marks: readonly Span[] = [];
  readonly #count: number;

  constructor(count: number, toggle: () => void) {
    super({ height: 1, flexShrink: 0 });
    this.#count = count;
    this.bind(['enter', 'space'], toggle, { description: 'fold' });
    this.on('mouse', ({ action }) => void (action === 'click' && toggle()));
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure({ width }: Size): Size {
    return { width: Math.min(width, 40), height: 1 };
  }

  override draw(view: View): void {
    const [shut, open, rule] = view.display.charset === 'unicode' ? '▸▾─' : '>v-';
    const count = this.folded ? `${this.#count} panel${this.#count === 1 ? '' : 's'} ` : '';

    view.color('border').fill(rule!);
    view.write(
      [
        {
          text: ` ${this.folded ? shut : open} ${this.text} `,
          bold: true,
          ...(this.focused && { fg: 'accent', inverse: true }),
        },
        ...(this.folded ? this.marks : []),
        { text: count && ` ${count}`, fg: 'muted' },
      ],
      { textOverflow: 'ellipsis' },
    );
  }

  override describe(): Description {
    return {
      ...super.describe(),
      role: 'button',
      label: this.text,
      value: this.folded ? 'folded' : 'open',
      ...(this.folded && this.marks.length > 0 && { valueText: `folded,${plainText(this.marks)}` }),
    };
  }
}
