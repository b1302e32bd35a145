import type { Widget } from '@mullion/core';
import { nextBoundary, previousBoundary } from './clusters.ts';
import type { Editor } from './editor.ts';
import {
  argumentStart,
  lineEnd,
  lineStart,
  type Motion,
  textEnd,
  textStart,
  wordEnd,
  wordStart,
} from './motions.ts';

type Keymap<Action> = readonly (readonly [keys: string, action: Action])[];

/** With shift, each of these selects. */
const MOVES: Keymap<Motion> = [
  ['left ctrl+b', previousBoundary],
  ['right ctrl+f', nextBoundary],
  ['ctrl+left alt+left alt+b', wordStart],
  ['ctrl+right alt+right alt+f', wordEnd],
  ['home ctrl+a', lineStart],
  ['end ctrl+e', lineEnd],
  ['ctrl+home', textStart],
  ['ctrl+end', textEnd],
];

const ERASES: Keymap<Motion> = [
  ['backspace shift+backspace', previousBoundary],
  ['delete ctrl+d', nextBoundary],
];

const KILLS: Keymap<Motion> = [
  ['alt+backspace ctrl+backspace', wordStart],
  ['ctrl+w', argumentStart],
  ['alt+d ctrl+delete', wordEnd],
  ['ctrl+u', lineStart],
  ['ctrl+k', (text, offset) => Math.max(lineEnd(text, offset), nextBoundary(text, offset))],
];

const COMMANDS: Keymap<(editor: Editor) => unknown> = [
  ['alt+a', (editor) => editor.select(0, editor.text.length)],
  ['alt+w ctrl+insert', (editor) => editor.copy()],
  ['ctrl+x', (editor) => editor.cut()],
  ['ctrl+y', (editor) => editor.yank()],
  ['ctrl+t', transpose],
  ['ctrl+_ ctrl+/', (editor) => editor.undo()],
  // Until something has been edited, it goes on to suspend the app.
  ['ctrl+z', (editor) => !editor.history.isEmpty && editor.undo()],
  ['alt+z ctrl+shift+z', (editor) => editor.redo()],
];

/** In a secret, moving by words would show where its words end. */
const IN_SECRET = new Map([
  [wordStart, textStart],
  [argumentStart, textStart],
  [wordEnd, textEnd],
]);

/** Binds the keys of readline, and those of desktop text fields. */
export function bindEditingKeys(widget: Widget, editor: Editor, isSecret: () => boolean): void {
  function target(motion: Motion): number {
    const allowed = (isSecret() && IN_SECRET.get(motion)) || motion;
    return allowed(editor.text, editor.head);
  }

  function move(motion: Motion): void {
    if (editor.hasSelection && motion === previousBoundary) editor.moveTo(editor.start, false);
    else if (editor.hasSelection && motion === nextBoundary) editor.moveTo(editor.end, false);
    else editor.moveTo(target(motion), false);
  }

  for (const [names, motion] of MOVES) {
    const keys = names.split(' ');
    const shifted = keys.map((key) => `shift+${key}`);
    widget.bind(keys, () => move(motion));
    widget.bind(shifted, () => editor.moveTo(target(motion), true));
  }
  for (const [keys, to] of ERASES) widget.bind(keys.split(' '), () => editor.erase(target(to)));
  for (const [keys, to] of KILLS) widget.bind(keys.split(' '), () => editor.kill(target(to)));
  for (const [keys, command] of COMMANDS) widget.bind(keys.split(' '), () => command(editor));
}

/** Swaps the characters on each side of the caret, or at the end of a line, the last two. */
function transpose(editor: Editor): void {
  const { text, head } = editor;
  const middle = head === lineEnd(text, head) ? previousBoundary(text, head) : head;
  if (middle <= lineStart(text, head)) return;

  editor.swap(previousBoundary(text, middle), middle, nextBoundary(text, middle));
}
