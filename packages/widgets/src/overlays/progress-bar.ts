import {
  type Color,
  type Content,
  type Description,
  is,
  type Properties,
  plainText,
  type Size,
  textWidth,
  truncate,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import { Animation } from './animation.ts';

export interface ProgressBarProps extends WidgetProps {
  /** How much is done. Without it, or with NaN, the bar sweeps to show that this is not known. */
  value: number | undefined;
  /** @defaultValue `100` */
  max: number;
  /**
   * Shown before the bar.
   * @defaultValue `''`
   */
  label: Content;
  /** Left out, it is `accent`, and `success` once all is done. */
  color: Color | undefined;
}

const GLYPHS = {
  unicode: { done: '━', half: '╸', left: '─' },
  basic: { done: '█', half: '▌', left: '░' },
  ascii: { done: '#', half: '', left: '-' },
};

const FRAME_MS = 50;
const SWEEP_FRAMES = 32;
const NATURAL_BAR_WIDTH = 20;
const PERCENT_WIDTH = ' 100%'.length;

export interface ProgressBar extends ProgressBarProps {}

/**
 * How far a task has come.
 *
 * @example new ProgressBar({ label: 'Upload', value: 3, max: 8 });
 */
export class ProgressBar extends Widget<ProgressBarProps> {
  static override readonly properties: Properties<ProgressBarProps> = {
    value: { rule: is.figure },
    max: { rule: is.number({ min: 0 }), default: 100 },
    label: { rule: is.content, default: '', affects: 'layout' },
    color: { rule: is.color },
  };

  readonly #animation = new Animation(this, FRAME_MS);

  /** From 0 to 1, or `undefined` where it is not known. A task of nothing is done. */
  get fraction(): number | undefined {
    const { value, max } = this;
    if (value === undefined || Number.isNaN(value)) return undefined;
    return value >= max ? 1 : Math.max(0, value / max);
  }

  override measure(): Size {
    const label = textWidth(this.label);
    return { width: (label && label + 1) + NATURAL_BAR_WIDTH + PERCENT_WIDTH, height: 1 };
  }

  override draw(view: View): void {
    const { fraction } = this;
    const right = view.width - (view.width > 2 * PERCENT_WIDTH ? PERCENT_WIDTH : 0);
    const label = truncate(this.label, Math.floor(right * 0.6));
    const x = textWidth(label) && textWidth(label) + 1;

    view.write(label);
    this.#drawBar(view.scope({ x, width: Math.max(0, right - x), height: 1 }), fraction);
    if (fraction === undefined) return;

    view.at(right, 0).write(`${percent(fraction)}%`.padStart(PERCENT_WIDTH));
  }

  override describe(): Description {
    const label = plainText(this.label);
    const isKnown = this.fraction !== undefined;
    return {
      ...super.describe(),
      role: 'progressbar',
      ...(label && { label }),
      ...(isKnown && { value: Math.max(0, Math.min(this.value!, this.max)) }),
      valueText: isKnown ? `${percent(this.fraction!)}%` : 'in progress',
    };
  }

  protected override changed(name: string): void {
    if (name === 'visible' || name === 'value') this.#animation.stop();
  }

  #drawBar(bar: View, fraction: number | undefined): void {
    const glyphs = GLYPHS[bar.display.charset];
    const color = this.color ?? (fraction === 1 ? 'success' : 'accent');
    bar.color('border').fill(glyphs.left);

    if (fraction === undefined) {
      const length = Math.ceil(bar.width / 4);
      const turn = (2 * Math.PI * (this.#animation.frame() % SWEEP_FRAMES)) / SWEEP_FRAMES;
      const x = Math.round(((1 - Math.cos(turn)) / 2) * (bar.width - length));
      bar.at(x, 0).size(length, 1).color(color).fill(glyphs.done);
    } else {
      const halves = Math.floor(fraction * bar.width * 2);
      bar.color(color).write(glyphs.done.repeat(halves >> 1) + glyphs.half.repeat(halves & 1));
    }
  }
}

/** 100 is kept for what is really done. */
function percent(fraction: number): number {
  return fraction < 1 ? Math.min(99, Math.round(fraction * 100)) : 100;
}
