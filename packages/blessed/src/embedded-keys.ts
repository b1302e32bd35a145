import type { App, MemoryDevice, Widget } from '@mullion/core';
import type { Element, Key } from './library.ts';
import { SIGNAL_KEYS } from './terminal-modes.ts';

/**
 * While an embedding box has blessed's focus, its widgets get each key first. The keys that they
 * leave go on to the screen, so that typing `q` in an input does not quit.
 */
export class EmbeddedKeys {
  readonly #app: App;
  readonly #device: MemoryDevice;
  readonly #box: Element;
  #unclaimed = false;
  /** blessed reports the halves of a surrogate pair as two keys. */
  #half = '';
  #lastFocused: Widget | undefined;

  constructor(app: App, device: MemoryDevice, box: Element) {
    this.#app = app;
    this.#device = device;
    this.#box = box;
  }

  start(): void {
    const box = this.#box;

    this.#app.on('key', (event) => {
      this.#unclaimed = true;
      if (SIGNAL_KEYS.includes(event.key)) event.preventDefault();
    });
    box.on('keypress', (text: string | undefined, key: Key) => this.#press(text, key));
    box.on('focus', () => this.#enter());
    box.on('blur', () => this.#leave());
    box.on('destroy', () => {
      if (box.focused) box.screen.grabKeys = false;
    });

    if (box.focused) this.#enter();
    else this.#setFocusAside();
  }

  #enter(): void {
    this.#box.screen.grabKeys = true;
    if (!this.#app.focused) this.#lastFocused?.focus();
  }

  #leave(): void {
    this.#box.screen.grabKeys = false;
    this.#setFocusAside();
  }

  #setFocusAside(): void {
    this.#lastFocused = this.#app.focused ?? this.#lastFocused;
    this.#app.focused?.blur();
  }

  /** Returning false keeps the key from the box's ancestors, such as a form. */
  #press(text: string | undefined, key: Key): boolean {
    // blessed reports one press as `enter`, and then again as `return`.
    if (key.name !== 'return') this.#send(key.sequence ?? text ?? '', key);

    const { screen } = this.#box;
    if (this.#unclaimed && !screen.ignoreLocked.includes(key.full)) {
      screen.emit('keypress', text, key);
      screen.emit(`key ${key.full}`, text, key);
    }
    return this.#unclaimed;
  }

  #send(sequence: string, key: Key): void {
    const whole = this.#half + sequence;
    this.#half = /^[\ud800-\udbff]$/.test(sequence) ? sequence : '';
    this.#unclaimed = false;
    if (this.#half) return;

    const app = this.#app;
    const before = app.focused;
    this.#device.send(whole);
    if (whole.endsWith('\x1b')) app.flush();

    if (key.name === 'tab' && this.#staysInside(before, key.full === 'tab'))
      this.#unclaimed = false;
  }

  /** Whether Tab found another stop without wrapping around, or is trapped in a layer. */
  #staysInside(before: Widget | undefined, forwards: boolean): boolean {
    const { root, focused } = this.#app;
    if (!focused) return false;
    if (!before || !root.contains(focused)) return true;

    const order = treeOrder(root);
    const step = order.indexOf(focused) - order.indexOf(before);
    return forwards ? step > 0 : step < 0;
  }
}

function treeOrder(widget: Widget): Widget[] {
  return [widget, ...widget.children.flatMap(treeOrder)];
}
