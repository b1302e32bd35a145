import {
  type Description,
  is,
  type Options,
  type Properties,
  type Rect,
  type Size,
  textWidth,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { drawEmptyState } from '../empty-state.ts';
import { highlight } from '../highlight.ts';
import {
  type Choice,
  type ChoiceValue,
  choicesRule,
  choiceValueRule,
  type Entry,
  indexOffering,
  stepFrom,
  toEntry,
} from './choices.ts';
import { partBounds } from './part-bounds.ts';

export interface RadioGroupProps<Value extends ChoiceValue = string> extends WidgetProps {
  /** @defaultValue `[]` */
  options: readonly (Value | Choice<Value>)[];
  /** The value of the option that is chosen. While no option offers it, none is. */
  value: NoInfer<Value> | undefined;
  /** @defaultValue `'vertical'` */
  direction: 'vertical' | 'horizontal';
}

export interface RadioGroupEvents<Value> extends WidgetEvents {
  /** `value` has changed. */
  change: { readonly value: Value | undefined };
}

const MARK_WIDTH = 2;
const GAP = 2;
const EMPTY = 'No options';

export interface RadioGroup<Value extends ChoiceValue = string> extends RadioGroupProps<Value> {}

/**
 * A few options, all in sight, of which one is chosen. The arrow keys choose.
 *
 * @example new RadioGroup({ options: ['1m', '5m', '1h'], value: '5m' });
 */
export class RadioGroup<const Value extends ChoiceValue = string> extends Widget<
  RadioGroupProps<Value>,
  RadioGroupEvents<Value>
> {
  static override readonly properties: Properties<RadioGroupProps> = {
    options: { rule: choicesRule, default: [], affects: 'layout' },
    value: { rule: choiceValueRule },
    direction: {
      rule: is.oneOf('vertical', 'horizontal'),
      default: 'vertical',
      affects: 'layout',
    },
  };
  static override readonly eventTypes: readonly string[] = ['change'];

  #placed: (Entry<Value> & Rect)[] | undefined;

  constructor(options?: Options<RadioGroupProps<Value>>) {
    super(options);
    const step = (from: number, direction: 1 | -1): void =>
      this.#choose(stepFrom(this.#entries, from, direction));

    this.bind(
      ['up', 'down', 'left', 'right'],
      ({ key }) => step(this.#chosen, key === 'up' || key === 'left' ? -1 : 1),
      { description: 'choose', priority: -1 },
    );
    this.bind(['home', 'end'], ({ key }) => step(-1, key === 'home' ? 1 : -1));
    this.bind('space', () => this.#choose(this.#current));
    this.on('mouse', ({ action, button, localX, localY }) => {
      if (action === 'click' && button === 'left') this.#choose(this.#indexAt(localX, localY));
    });
  }

  /** `value`, for as long as an option offers it. This is what a form submits. */
  get chosen(): Value | undefined {
    return this.#entries[this.#chosen]?.value;
  }

  override focusArea(): Rect | undefined {
    const entry = this.#entries[this.#current];
    const shift = this.#shift();
    return entry && { x: entry.x - shift.x, y: entry.y - shift.y, width: entry.width, height: 1 };
  }

  override takesFocus(): boolean {
    return true;
  }

  override measure(): Size {
    const last = this.#entries.at(-1);
    if (!last) return { width: EMPTY.length, height: 1 };

    const width = this.#entries.reduce((most, each) => Math.max(most, each.x + each.width), 0);
    return { width, height: last.y + 1 };
  }

  override draw(view: View): void {
    if (this.#entries.length === 0) drawEmptyState(view, EMPTY);

    const chosen = this.#chosen;
    const current = this.focused ? this.#current : -1;
    const shift = this.#shift();

    for (const [index, { x, y, label, hint, disabled }] of this.#entries.entries()) {
      if (y < shift.y || y >= shift.y + view.height) continue;

      view
        .at(x - shift.x, y - shift.y)
        .write(
          [
            index === chosen ? { text: '● ', fg: 'accent' } : { text: '○ ', fg: 'muted' },
            { text: label, dim: disabled || null, ...(index === current && highlight(view, true)) },
            { text: hint, fg: 'muted' },
          ],
          { textOverflow: 'ellipsis' },
        );
    }
  }

  override describe(): Description {
    const chosen = this.#chosen;
    const shift = this.#shift();

    return {
      ...super.describe(),
      role: 'radiogroup',
      value: this.chosen,
      children: this.#entries.map(({ label, value, disabled, x, y, width }, index) => ({
        role: 'radio',
        label,
        value,
        selected: index === chosen,
        ...(disabled && { disabled }),
        ...partBounds(this, { x: x - shift.x, y: y - shift.y, width, height: 1 }),
        children: [],
      })),
    };
  }

  protected override changed(name: string): void {
    if (name === 'options' || name === 'direction') this.#placed = undefined;
    if (name === 'value') this.emit('change', { value: this.value });
  }

  get #entries(): (Entry<Value> & Rect)[] {
    this.#placed ??= place(this.options.map(toEntry), this.direction === 'vertical');
    return this.#placed;
  }

  get #chosen(): number {
    return indexOffering(this.#entries, this.value);
  }

  /** The option that shows the focus. */
  get #current(): number {
    const chosen = this.#chosen;
    return chosen < 0 ? stepFrom(this.#entries, -1, 1) : chosen;
  }

  /** How far the options slide where there is too little room, to keep the current one in sight. */
  #shift(): { x: number; y: number } {
    const { x = 0, y = 0, width = 0 } = this.#entries[this.#current] ?? {};
    const room = this.contentBounds;
    return {
      x: Math.max(0, Math.min(x, x + width - room.width)),
      y: Math.max(0, y + 1 - room.height),
    };
  }

  #indexAt(localX: number, localY: number): number {
    const { width: columns, height: rows } = this.contentBounds;
    if (localX < 0 || localX >= columns || localY < 0 || localY >= rows) return -1;

    const shift = this.#shift();
    const column = localX + shift.x;
    return this.#entries.findIndex(
      ({ x, y, width }) => y === localY + shift.y && column >= x && column < x + width,
    );
  }

  #choose(index: number): void {
    const entry = this.#entries[index];
    if (entry && !entry.disabled) this.value = entry.value;
  }
}

/** Gives each entry its rectangle. In a column, the hints line up. */
function place<Value>(entries: Entry<Value>[], vertical: boolean): (Entry<Value> & Rect)[] {
  const widest = entries.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);
  let right = 0;

  return entries.map((entry, index) => {
    const space = vertical ? widest - textWidth(entry.label) + GAP : 1;
    const hint = entry.hint && ' '.repeat(space) + entry.hint;
    const width = MARK_WIDTH + textWidth(entry.label + hint);
    const x = vertical ? 0 : right;

    right += width + GAP;
    return { ...entry, hint, x, y: vertical ? index : 0, width, height: 1 };
  });
}
