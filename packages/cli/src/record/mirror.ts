import { fromAnsi, type MouseEvent, type Point, Text } from '@mullion/core';
import type { TestTerminal } from '@mullion/testing';
import { DRIVER } from '@mullion/testing/tools';
import { toAnsi } from '../snapshot/to-ansi.ts';
import type { Action, MouseOptions } from './actions.ts';

/**
 * Shows a test's terminal in the user's own, and turns their input into actions. The program never
 * meets the user's terminal, so it sees the same one now as it will in the test.
 */
export class Mirror extends Text {
  readonly actions: Action[] = [];
  #term: TestTerminal | undefined;
  #eventsShown = 0;
  #pressedAt: Point | undefined;

  constructor(finish: () => void) {
    super({ wrap: 'none', focusable: true, flex: 1 });

    this.on('key', (event) => {
      event.stopPropagation();

      const key = event.alias ?? event.key;
      if (key === 'ctrl+]') finish();
      else if (key === 'ctrl+\\') this.actions.push({ kind: 'snapshot' });
      else this.actions.push({ kind: 'press', key, text: event.text });
    });
    this.on('paste', ({ text }) => {
      if (text !== '') this.actions.push({ kind: 'paste', text });
    });
    this.on('mouse', (event) => {
      event.stopPropagation();
      this.#useMouse(event);
    });
  }

  show(term: TestTerminal): void {
    const { length } = term[DRIVER].recording.events;
    if (length === this.#eventsShown) return;

    this.#term = term;
    this.#eventsShown = length;
    this.content = fromAnsi(toAnsi(term));
  }

  override caret(): Point | undefined {
    return this.#term?.cursor.visible ? this.#term.cursor : undefined;
  }

  /** A test has only whole clicks and drags, so each is sent when the button is let go. */
  #useMouse({ action, x, y, button, deltaX, deltaY, ctrl, alt, shift }: MouseEvent): void {
    const at = { x, y };
    const from = this.#pressedAt;
    if (action === 'wheel') this.actions.push({ kind: 'wheel', at, deltaX, deltaY });
    if (action === 'down') this.#pressedAt = at;
    if (action !== 'up' || !from) return;

    const options: MouseOptions = {
      ...((button === 'middle' || button === 'right') && { button }),
      ...(ctrl && { ctrl }),
      ...(alt && { alt }),
      ...(shift && { shift }),
    };
    const isClick = from.x === x && from.y === y;
    this.actions.push(
      isClick ? { kind: 'click', at, options } : { kind: 'drag', from, to: at, options },
    );
    this.#pressedAt = undefined;
  }
}
