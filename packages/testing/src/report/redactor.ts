import type { Cell, Description, Rect } from '@mullion/core';
import {
  cellsIn,
  contains,
  intersect,
  mendHalves,
  type ScreenGrid,
  wholeOf,
} from '../cell-grid.ts';
import type { Driver } from '../driver.ts';
import { everywhere, findText, type Pattern, placedLines } from '../find.ts';
import { MASK } from '../snapshot/masks.ts';

/** So much of a secret is hidden wherever it is found, since it may be cut short or wrapped. */
const FRAGMENT = 8;

// A shorter value of the environment, such as `1` or `true`, would be found everywhere by chance.
const SHORTEST_INHERITED = 8;
const SHORTEST_GIVEN = 4;
const SECRET_NAME = /auth|credential|key|pass|pin$|secret|token/i;

/** These hold everyday words, such as the name of the project. */
const PUBLIC_NAME = /^(TERM|COLORTERM|LANG|NODE_ENV|MODE|npm_(command|lifecycle_.+|package_name))$/;

/** Takes out of a report what was masked or typed as a secret, and the environment's values. */
export class Redactor {
  /** Each text with what is written in its place. */
  readonly #texts = new Map<string, string>();
  readonly #fragments = new Set<string>();
  readonly #patterns: Pattern[];

  constructor(drivers: readonly Driver[]) {
    this.#patterns = drivers.flatMap(({ secrets }) => [...secrets.patterns.values()]);

    this.#addEnvironment(process.env, SHORTEST_INHERITED);
    for (const { env, secrets } of drivers) {
      this.#addEnvironment(env ?? {}, SHORTEST_GIVEN);
      for (const text of secrets.all()) this.add(text);
    }
  }

  add(text: string, replacement: string = MASK.repeat(3)): void {
    for (const form of [text, JSON.stringify(text).slice(1, -1)])
      this.#texts.set(form, replacement);

    // Parts of a path or of a sentence are found in much else.
    if (/^\/|\s/.test(text)) return;
    for (let start = 0; start + FRAGMENT <= text.length; start++) {
      this.#fragments.add(text.slice(start, start + FRAGMENT));
    }
  }

  text(text: string): string {
    const hidden = this.#find(text);
    for (const pattern of this.#patterns) {
      for (const { 0: match, index } of text.matchAll(everywhere(pattern))) {
        hidden.fill(MASK.repeat(3), index, index + match.length);
      }
    }
    return hidden
      .map((each, at) => (each === undefined ? text[at] : each === hidden[at - 1] ? '' : each))
      .join('');
  }

  /** The rows of a screen, with the hidden text and the given areas masked. */
  screen(screen: ScreenGrid, areas: readonly Rect[]): Cell[][] {
    const whole = wholeOf(screen);
    const masks = [
      ...areas,
      ...this.#patterns.flatMap((pattern) => findText(screen, whole, pattern).flat()),
      ...placedLines(screen, whole, true).flatMap(({ text, places }) => {
        const hidden = this.#find(text);
        return places.filter((_, at) => hidden[at] !== undefined);
      }),
    ];

    return cellsIn(screen, whole).map((row, y) => {
      const inRow = masks.filter((mask) => contains(mask, mask.x, y));
      const isMasked = (x: number): boolean => inRow.some((mask) => contains(mask, x, y));
      return mendHalves(
        row.map((cell, x) => (isMasked(x) ? { ...cell, text: MASK, width: 1 } : cell)),
      );
    });
  }

  /** A widget that shows something in a masked area loses its value, and one within it its label too. */
  widget(description: Description, areas: readonly Rect[]): Description {
    const { bounds, label, value, valueText } = description;
    const covered = bounds ? areas.map((area) => intersect(area, bounds)) : [];
    const isTouched = covered.some(({ width, height }) => width > 0 && height > 0);
    const isInside =
      isTouched &&
      covered.some(({ width, height }) => width === bounds!.width && height === bounds!.height);

    const hide = (hidden: boolean, field: unknown): string | undefined =>
      field === undefined ? undefined : hidden ? MASK.repeat(3) : this.text(String(field));
    return {
      ...description,
      label: hide(isInside, label),
      value: hide(isTouched, typeof value === 'string' ? value : JSON.stringify(value)),
      valueText: hide(isTouched, valueText),
      children: (description.children ?? []).map((child) => this.widget(child, areas)),
    };
  }

  #addEnvironment(env: NonNullable<Driver['env']>, shortest: number): void {
    for (const [name, value] of Object.entries(env)) {
      if (value == null || PUBLIC_NAME.test(name)) continue;

      const least = SECRET_NAME.test(name) ? SHORTEST_GIVEN : shortest;
      for (const line of String(value).split(/\r?\n/)) {
        if (line.trim().length >= least) this.add(line.trim(), `$${name}`);
      }
    }
  }

  /** For each code unit of a text, what replaces the secret that it is part of. */
  #find(text: string): (string | undefined)[] {
    const hidden = Array<string | undefined>(text.length).fill(undefined);
    for (let at = 0; at + FRAGMENT <= text.length; at++) {
      const isFragment = this.#fragments.has(text.slice(at, at + FRAGMENT));
      if (isFragment) hidden.fill(MASK.repeat(3), at, at + FRAGMENT);
    }

    // The longest come last, so that they name what they share with a shorter one.
    const found = [...this.#texts].filter(([secret]) => text.includes(secret));
    for (const [secret, replacement] of found.sort(([a], [b]) => a.length - b.length)) {
      for (const { index } of text.matchAll(everywhere(secret))) {
        hidden.fill(replacement, index, index + secret.length);
      }
    }
    return hidden;
  }
}
