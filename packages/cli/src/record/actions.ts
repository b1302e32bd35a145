import type { Point, Size } from '@mullion/core';
import type { TestTerminal } from '@mullion/testing';
import { DRIVER } from '@mullion/testing/tools';
import type { Capture } from './capture.ts';

export interface MouseOptions {
  readonly button?: 'middle' | 'right';
  readonly ctrl?: true;
  readonly alt?: true;
  readonly shift?: true;
}

/** What the user does, in the terms of a test. */
export type Action =
  | { readonly kind: 'press'; readonly key: string; readonly text: string }
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'click'; readonly at: Point | string; readonly options: MouseOptions }
  | {
      readonly kind: 'drag';
      readonly from: Point;
      readonly to: Point;
      readonly options: MouseOptions;
    }
  | { readonly kind: 'wheel'; readonly at: Point; readonly deltaX: number; readonly deltaY: number }
  | { readonly kind: 'resize'; readonly size: Size }
  | { readonly kind: 'advance'; readonly ms: number }
  | { readonly kind: 'snapshot' };

/** An action that was done, with the screens around it. */
export interface Entry {
  readonly action: Action;
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** All of the screen before it, which is kept only where a snapshot may be taken. */
  screen: Capture | undefined;
  /** The label of the focused text box, or else the row that the cursor was in. */
  readonly prompt: string;
  /** `'unknown'` is for a program that is no Mullion app, and does not use the usual password prompt. */
  readonly secrecy: 'secret' | 'plain' | 'unknown';
  /** Whether a Mullion app had the terminal afterwards. */
  readonly isAppOpen: boolean;
}

/** Does an action by the methods that the test will use, so that both give the program the same bytes. */
export async function perform(term: TestTerminal, action: Action): Promise<unknown> {
  switch (action.kind) {
    case 'press':
      return action.text === '' || action.key === 'space'
        ? term.press(action.key)
        : term.type(action.text);
    case 'paste':
      return term.paste(action.text);
    case 'click': {
      const { at, options } = action;
      return term.click(typeof at === 'string' ? term.getByText(at) : at, options);
    }
    case 'drag':
      return term.drag(action.from, action.to, action.options);
    case 'wheel':
      return term.wheel(action.at, { deltaX: action.deltaX, deltaY: action.deltaY });
    case 'resize':
      return term.resize(action.size);
    case 'advance':
      // `term.advance` would wait for another app if this one has just ended.
      return term[DRIVER].ask({ type: 'advance', ms: action.ms });
    case 'snapshot':
      return undefined;
  }
}
