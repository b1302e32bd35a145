import type { KeyEvent, MouseEvent } from '@mullion/core';
import { encodeKey } from '@mullion/emulator';
import type { HostedScreen } from './hosted-screen.ts';
import type { Key, Mouse } from './library.ts';
import { SIGNAL_KEYS, XTERM } from './terminal-modes.ts';

/**
 * Gives blessed a key, and returns whether it was used. blessed does not say, so a key counts as
 * used if an input is reading, if it is bound by name, or if it moved blessed's focus.
 */
export function sendKey(hosted: HostedScreen, event: KeyEvent): boolean {
  const { screen, input } = hosted;
  const { focused, grabKeys, program } = screen;
  const listening = grabKeys ? [program, focused] : [program, focused, screen];

  let bound = false;
  const notice = (_text: string, key: Key | undefined): void => {
    bound ||= listening.some((target) => target?.listeners(`key ${key?.full}`).length);
  };

  // It must look before any listener has removed itself.
  program.prependListener('keypress', notice);
  try {
    hosted.run(() => input.emit('data', Buffer.from(encodeKey(event.key, XTERM))));
  } finally {
    program.removeListener('keypress', notice);
  }

  if (bound) return true;
  return !SIGNAL_KEYS.includes(event.key) && (grabKeys || screen.focused !== focused);
}

/** Types a paste into the input that is reading, if there is one. It never runs a binding. */
export function sendPaste({ screen }: HostedScreen, text: string): boolean {
  const { focused, grabKeys } = screen;
  if (!grabKeys || !focused) return false;

  // A tab would move a form's focus, and a line break would submit a single line.
  const typed = text.replace(focused.type === 'textarea' ? /\t/g : /[\t\n]/g, ' ');
  focused.emit('keypress', typed, { full: '', sequence: typed });
  return true;
}

/** Gives blessed the mouse, and returns whether it rendered in answer. */
export function sendMouse(hosted: HostedScreen, event: MouseEvent): boolean {
  const { screen } = hosted;
  const { renders } = screen;
  const action = actionOf(event);
  if (!action) return false;

  const { localX: x, localY: y, ctrl, alt: meta, shift } = event;
  const button = event.action === 'wheel' ? 'middle' : event.button;
  const mouse: Mouse = { action, x, y, ctrl, meta, shift, ...(button !== 'none' && { button }) };
  hosted.run(() => screen.program.emit('mouse', { name: 'mouse', ...mouse }));
  return screen.renders !== renders;
}

function actionOf({ action, deltaY }: MouseEvent): Mouse['action'] | undefined {
  if (action === 'down' || action === 'up') return `mouse${action}`;
  if (action === 'move' || action === 'drag') return 'mousemove';
  if (action === 'wheel' && deltaY !== 0) return deltaY < 0 ? 'wheelup' : 'wheeldown';
  return undefined;
}
