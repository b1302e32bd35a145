import type { MemoryDevice, Point } from '@mullion/core';
import { encodeMouse, type MouseReport } from '@mullion/emulator';
import type { Element, Mouse } from './library.ts';
import { XTERM } from './terminal-modes.ts';

const BUTTONS = ['left', 'middle', 'right'] as const;

/** Sends a box's mouse events to a device whose top left cell is at `origin` on blessed's screen. */
export function forwardMouse(box: Element, device: MemoryDevice, origin: () => Point): void {
  let held: MouseReport['button'];
  let lastOnBox: Mouse | undefined;

  function send(mouse: Mouse, details: Pick<MouseReport, 'action' | 'button' | 'deltaY'>): void {
    const x = Math.max(0, mouse.x - origin().x);
    const y = Math.max(0, mouse.y - origin().y);
    const { ctrl, meta: alt, shift } = mouse;
    device.send(encodeMouse({ x, y, ctrl, alt, shift, ...details }, XTERM));
  }

  box.on('mouse', (mouse: Mouse) => {
    const { action, x, y } = mouse;
    if (held || x < origin().x || y < origin().y) return;

    lastOnBox = mouse;
    if (action === 'mousedown') {
      held = BUTTONS.find((button) => button === mouse.button) ?? 'left';
      if (!box.focused) box.focus();
      send(mouse, { action: 'down', button: held });
    } else if (action === 'mousemove') {
      send(mouse, { action: 'move' });
    } else if (action !== 'mouseup') {
      send(mouse, { action: 'wheel', deltaY: action === 'wheelup' ? -1 : 1 });
    }
  });

  // A drag goes on outside the box. blessed reports it as more presses, or in some terminals as moves.
  box.onScreenEvent('mouse', (mouse: Mouse) => {
    if (!held || mouse === lastOnBox || mouse.action.startsWith('wheel')) return;

    const button = held;
    if (mouse.action === 'mouseup') held = undefined;
    send(mouse, { action: held ? 'drag' : 'up', button });
  });
}
