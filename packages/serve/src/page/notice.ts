const FLASH_MS = 2000;
const OFFER_MS = 15_000;

interface Action {
  readonly label: string;
  run(): void;
}

const box = document.getElementById('notice')!;
const label = box.querySelector('span')!;
const button = box.querySelector('button')!;
let flashing: number | undefined;

function show(message: string, action?: Action): void {
  clearTimeout(flashing);
  box.hidden = message === '';
  label.textContent = message;
  button.hidden = !action;
  button.textContent = action?.label ?? '';
  button.onclick = action?.run ?? null;
}

/** Dims the screen, whose figures are no longer live, and says why. `reconnect` gets a button. */
export function showDisconnected(message: string, reconnect?: () => void): void {
  document.body.classList.add('disconnected');
  show(message, reconnect && { label: 'Reconnect', run: reconnect });
  button.focus();
}

export function showConnected(): void {
  document.body.classList.remove('disconnected');
  show('');
}

/** Shows a message for a moment, unless there is a graver one. */
export function flash(message: string, action?: Action): void {
  if (document.body.classList.contains('disconnected')) return;

  show(message, action);
  flashing = setTimeout(() => show(''), action ? OFFER_MS : FLASH_MS);
}
