// A touch screen has no wheel and no keys. The browser itself makes a tap a click.
import type { Terminal } from '@xterm/xterm';

/** An app scrolls so many cells for one step of the wheel. */
const CELLS_PER_STEP = 3;
/** A finger that moves fewer pixels has tapped. */
const SLOP = 10;
/** After a flick, the speed in pixels a millisecond falls to a third in this time. */
const GLIDE_MS = 300;
const SLOWEST_GLIDE = 0.1;

/** The wheel's buttons in a mouse report: back and forward along each axis. */
const WHEEL = { clientY: [64, 65], clientX: [66, 67] } as const;
type Axis = keyof typeof WHEEL;

const KEYS = [
  ['Esc', '\x1b'],
  ['Tab', '\t'],
  ['←', '\x1b[D'],
  ['↑', '\x1b[A'],
  ['↓', '\x1b[B'],
  ['→', '\x1b[C'],
  ['Enter', '\r'],
] as const;

/** One finger's travel, as steps of the wheel over the cell where it began. */
class Swipe {
  readonly #terminal: Terminal;
  readonly #start: Touch;
  readonly #box: DOMRect;
  #axis: Axis | undefined;
  #last: Touch;
  #time: number;
  #speed = 0;
  #unsent = 0;
  #frame = 0;

  constructor(terminal: Terminal, touch: Touch, time: number) {
    this.#terminal = terminal;
    this.#start = touch;
    this.#last = touch;
    this.#time = time;
    this.#box = terminal.element!.querySelector('.xterm-screen')!.getBoundingClientRect();
  }

  /** Whether it has moved too far to be a tap. */
  get hasMoved(): boolean {
    return this.#axis !== undefined;
  }

  moveTo(touch: Touch, time: number): void {
    const across = Math.abs(touch.clientX - this.#start.clientX);
    const down = Math.abs(touch.clientY - this.#start.clientY);
    if (!this.#axis && Math.max(across, down) < SLOP) return;

    this.#axis ??= across > down ? 'clientX' : 'clientY';
    const pixels = this.#last[this.#axis] - touch[this.#axis];
    this.#speed = (this.#speed + pixels / Math.max(8, time - this.#time)) / 2;
    this.#last = touch;
    this.#time = time;
    this.#scroll(pixels);
  }

  /** Goes on at the finger's last speed, and slows down. */
  glide(time: number): void {
    const elapsed = Math.max(0, time - this.#time);
    this.#time = time;
    // A finger that had come to rest, or a page that was hidden, does not go on.
    this.#speed *= elapsed > GLIDE_MS / 3 ? 0 : Math.exp(-elapsed / GLIDE_MS);
    if (Math.abs(this.#speed) < SLOWEST_GLIDE) return;

    this.#scroll(this.#speed * elapsed);
    this.#frame = requestAnimationFrame((now) => this.glide(now));
  }

  stop(): void {
    cancelAnimationFrame(this.#frame);
  }

  #scroll(pixels: number): void {
    const { cols, rows, modes } = this.#terminal;
    const [width, height] = [this.#box.width / cols, this.#box.height / rows];
    const step = CELLS_PER_STEP * (this.#axis === 'clientX' ? width : height);
    const steps = Math.trunc((this.#unsent + pixels) / step);
    this.#unsent += pixels - steps * step;
    if (steps === 0 || modes.mouseTrackingMode === 'none') return;

    const cell = (offset: number, size: number, count: number): number =>
      Math.min(count, Math.max(1, Math.ceil(offset / size)));
    const x = cell(this.#start.clientX - this.#box.x, width, cols);
    const y = cell(this.#start.clientY - this.#box.y, height, rows);
    const button = WHEEL[this.#axis!][steps > 0 ? 1 : 0];
    this.#terminal.input(`\x1b[<${button};${x};${y}M`.repeat(Math.abs(steps)));
  }
}

export function scrollBySwipe(terminal: Terminal, screen: HTMLElement): void {
  let swipe: Swipe | undefined;

  screen.addEventListener('touchstart', ({ touches, timeStamp }) => {
    swipe?.stop();
    // Two fingers zoom the page, and one then moves it.
    const isOurs = touches.length === 1 && (visualViewport?.scale ?? 1) < 1.01;
    swipe = isOurs ? new Swipe(terminal, touches[0]!, timeStamp) : undefined;
  });
  screen.addEventListener('touchmove', (event) => {
    swipe?.moveTo(event.touches[0]!, event.timeStamp);
    if (swipe && event.cancelable && swipe.hasMoved) event.preventDefault();
  });
  screen.addEventListener('touchend', (event) => {
    if (!swipe?.hasMoved) return;

    if (event.cancelable) event.preventDefault();
    swipe.glide(event.timeStamp);
  });
}

/** The keys that a phone's keyboard lacks, and a button for that keyboard, which a tap must not open. */
export function addKeyBar(terminal: Terminal, bar: HTMLElement): void {
  const textarea = terminal.textarea!;
  if (matchMedia('(pointer: coarse)').matches) textarea.inputMode = 'none';

  const add = (label: string, press: () => void): HTMLElement => {
    const button = Object.assign(document.createElement('button'), {
      textContent: label,
      onclick: press,
    });
    // The focus stays in the terminal.
    button.onmousedown = (event) => event.preventDefault();
    return bar.appendChild(button);
  };

  for (const [label, bytes] of KEYS) add(label, () => terminal.input(bytes));
  add('abc', () => {
    textarea.inputMode = textarea.inputMode === 'none' ? 'text' : 'none';
    terminal.blur();
    terminal.focus();
  }).title = 'Keyboard';
}
