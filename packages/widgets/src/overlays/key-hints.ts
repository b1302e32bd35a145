import {
  type Binding,
  type Description,
  type Display,
  type Options,
  type Properties,
  type Size,
  textWidth,
  type View,
  Widget,
} from '@mullion/core';
import {
  type BindingListProps,
  bindingListProperties,
  byPriority,
  describeBindings,
  followBindings,
  keysOf,
  listedBindings,
} from './binding-list.ts';
import { keyAt, keyLabels } from './key-labels.ts';

export interface KeyHintsProps extends BindingListProps {}

interface Hint {
  readonly binding: Binding;
  readonly label: string;
  /** With the gap that follows it. */
  readonly width: number;
}

const GAP = 2;
const MAX_LABELS = 2;

/** Where not all fit, these stay: the way to the rest, and the way out. */
const VITAL_KEYS = ['?', 'f1', 'q'];

export interface KeyHints extends KeyHintsProps {}

/**
 * One row that tells which keys do what now: each binding in force that has a description. A
 * click on a hint presses its first key, or the key that was clicked.
 *
 * @example new Box({ children: [table, new KeyHints()] });
 */
export class KeyHints extends Widget<KeyHintsProps> {
  static override readonly properties: Properties<KeyHintsProps> = bindingListProperties;

  /** The hints as they were last drawn. */
  #shown: readonly Hint[] = [];
  #indent = 0;
  #charset: Display['charset'] = 'unicode';

  constructor(options?: Options<KeyHintsProps>) {
    super(options);
    followBindings(this);
    this.on('mouse', ({ action, button, localX, localY }) => {
      const key = localY === 0 ? this.#keyAt(localX - this.#indent) : undefined;
      if (action !== 'click' || button !== 'left' || !key) return;

      for (const each of keysOf(key)) this.app?.press(each);
    });
  }

  override measure(): Size {
    return {
      width: textWidth(this.#pending('unicode')) + widthOf(this.#hints('unicode')),
      height: 1,
    };
  }

  override draw(view: View): void {
    const pending = this.#pending(view.display.charset);
    this.#indent = textWidth(pending);
    this.#charset = view.display.charset;
    this.#shown = fit(this.#hints(view.display.charset), view.width - this.#indent);

    view.write({ text: pending, bold: true });
    for (const { label, binding } of this.#shown) {
      view.write(
        [
          { text: label, fg: 'accent', bold: true },
          { text: ` ${binding.description}`, fg: 'muted' },
        ],
        { textOverflow: 'ellipsis' },
      );
      view.write(' '.repeat(GAP));
    }
  }

  override describe(): Description {
    return { ...super.describe(), role: 'list', children: describeBindings(this) };
  }

  #keyAt(x: number): string | undefined {
    let left = 0;
    for (const { binding, label, width } of this.#shown) {
      const at = x - left;
      if (at >= 0 && at < width - GAP)
        return at < textWidth(label) ? keyAt(binding.keys, this.#charset, at) : binding.keys[0];
      left += width;
    }
    return undefined;
  }

  /** The keys of a sequence that is waiting for its next one. */
  #pending(charset: Display['charset']): string {
    const after = listedBindings(this)[0]?.after;
    return after ? `${keyLabels([after], charset)[0]} …${' '.repeat(GAP)}` : '';
  }

  #hints(charset: Display['charset']): Hint[] {
    return listedBindings(this).map((binding) => {
      const label = keyLabels(binding.keys, charset).slice(0, MAX_LABELS).join('/');
      return { binding, label, width: textWidth(`${label} ${binding.description}`) + GAP };
    });
  }
}

function widthOf(hints: readonly Hint[]): number {
  return Math.max(0, hints.reduce((sum, { width }) => sum + width, 0) - GAP);
}

/** Where not all fit, they go by priority. Whole hints are dropped from the end, and the vital ones last. */
function fit(all: readonly Hint[], width: number): readonly Hint[] {
  if (widthOf(all) <= width) return all;

  const hints = all.toSorted((a, b) => byPriority(a.binding, b.binding));
  const isVital = ({ binding }: Hint): boolean =>
    binding.keys.some((key) => VITAL_KEYS.includes(key));
  const kept = new Set<Hint>();
  let room = width + GAP;

  for (const hint of new Set([...hints.filter(isVital), ...hints])) {
    room -= hint.width;
    if (room >= 0 || kept.size === 0) kept.add(hint);
  }
  return hints.filter((hint) => kept.has(hint));
}
