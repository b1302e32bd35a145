import type { Terminal } from '@xterm/xterm';
import type { PageSettings } from '../web/messages.ts';
import { flash } from './notice.ts';

const SET_CLIPBOARD = 52;

/** Lets the app and the mouse copy, and the keyboard paste. The app cannot read the clipboard. */
export function shareClipboard(terminal: Terminal, { maxPaste }: PageSettings): void {
  terminal.parser.registerOscHandler(SET_CLIPBOARD, (data) => {
    const text = decoded(data.slice(data.indexOf(';') + 1));
    if (text) void copy(text);
    return true;
  });

  // While an app has the mouse, the next move of it clears the selection, so it is copied at once.
  addEventListener('mouseup', () => {
    if (terminal.hasSelection()) void copy(terminal.getSelection());
  });

  // What is refused here is left to the browser, which copies or pastes.
  terminal.attachCustomKeyEventHandler(({ ctrlKey, altKey, key }) => {
    const letter = ctrlKey && !altKey ? key.toLowerCase() : '';
    return !(letter === 'v' || (letter === 'c' && terminal.hasSelection()));
  });

  // The server would end the connection.
  const refuseLongPaste = (event: ClipboardEvent): void => {
    if (new Blob([event.clipboardData?.getData('text/plain') ?? '']).size <= maxPaste) return;

    event.preventDefault();
    event.stopPropagation();
    flash(`The paste is over the limit of ${maxPaste} bytes.`);
  };
  addEventListener('paste', refuseLongPaste, { capture: true });
}

/** Nothing, for the `?` that asks what the clipboard holds. */
function decoded(base64: string): string | undefined {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  } catch {
    return undefined;
  }
}

async function copy(text: string): Promise<void> {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyByCommand(text);
  }
  flash(copied ? 'Copied.' : 'The browser did not allow copying.');
}

/** A page from another machine has no `navigator.clipboard` unless it came by TLS. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  };

  addEventListener('copy', fill, { capture: true });
  const copied = document.execCommand('copy');
  removeEventListener('copy', fill, { capture: true });
  return copied;
}
