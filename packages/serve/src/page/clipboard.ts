import type { Terminal } from '@xterm/xterm';
import type { PageSettings } from '../web/messages.ts';
import { flash } from './notice.ts';

const SET_CLIPBOARD = 52;
/** An app copies what the mouse selects in it. This is how long after a drag that may take. */
const SELECTION_MS = 2000;
/** A pointer that moves fewer pixels has clicked. */
const SLOP = 4;

/** Lets the app and the mouse copy, and the keyboard paste. The app cannot read the clipboard. */
export function shareClipboard(terminal: Terminal, { maxPaste }: PageSettings): void {
  /** What the mouse has selected, until the next click or key. */
  let selected: string | undefined;
  let awaitedUntil = 0;
  let press: MouseEvent | undefined;

  const forget = (): void => {
    selected = undefined;
    awaitedUntil = 0;
  };

  terminal.parser.registerOscHandler(SET_CLIPBOARD, (data) => {
    const text = decoded(data.slice(data.indexOf(';') + 1));
    if (text && performance.now() < awaitedUntil) selected = text;
    if (text) void copy(text);
    return true;
  });

  const onPress = (event: MouseEvent): void => {
    press = event;
    forget();
  };
  const onRelease = ({ x, y, detail: clicks }: MouseEvent): void => {
    if (terminal.hasSelection()) {
      // While an app has the mouse, the next move of it clears the selection, so it is copied at once.
      selected = terminal.getSelection();
      void copy(selected);
    } else if (clicks > 1 || (press && Math.hypot(x - press.x, y - press.y) > SLOP)) {
      awaitedUntil = performance.now() + SELECTION_MS;
    }
  };
  addEventListener('mousedown', onPress, { capture: true });
  addEventListener('mouseup', onRelease, { capture: true });
  terminal.onKey(forget);

  // What is refused here is left to the browser, which copies or pastes.
  terminal.attachCustomKeyEventHandler(({ type, ctrlKey, altKey, key, keyCode }) => {
    // On a layout without Latin letters, only the key's code tells which it is.
    const letter = /^[ -~]/.test(key) ? key : String.fromCharCode(keyCode);
    const shortcut = ctrlKey && !altKey ? letter.toLowerCase() : '';
    if (shortcut !== 'c') return shortcut !== 'v';
    if (terminal.hasSelection()) return false;

    if (selected !== undefined && type === 'keydown') void copy(selected);
    return selected === undefined && performance.now() >= awaitedUntil;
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
