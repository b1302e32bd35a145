import {
  type Content,
  check,
  type Description,
  type Dispose,
  type Host,
  is,
  type Options,
  plainText,
  type Size,
  Text,
  type View,
} from '@mullion/core';
import { hostRule } from './host-rule.ts';
import { STATUSES, type Status, statusMark } from './status.ts';

export type ToastOptions = Options<{
  /** @defaultValue `'info'` */
  status: Status;
  title: Content;
  /**
   * The milliseconds that it stays. With `Infinity` it stays until it is dismissed.
   * @defaultValue `4000`
   */
  duration: number;
}>;

const MAX_TOASTS = 5;

const optionsRule = is.shape({
  status: is.oneOf(...STATUSES),
  title: is.content,
  duration: is.number({ min: 0, max: Infinity }),
});

/** How to dismiss each of an app's toasts, the oldest first. */
const showing = new WeakMap<Host, Set<Dispose>>();

/**
 * Shows a short message in the corner, and leaves the focus alone. It waits while the mouse is over
 * it, and a click dismisses it, as does the function returned. A sixth toast pushes out the oldest.
 *
 * @example toast(app, 'db-1 restarted', { status: 'success' });
 */
export function toast(app: Host, message: Content, options?: ToastOptions): Dispose {
  check('toast: app', app, hostRule);
  check('toast: message', message, is.content);
  check('toast: options', options ?? {}, optionsRule);

  const card = new Toast(message, options?.status ?? 'info', options?.title);
  const duration = options?.duration ?? 4000;
  const dismiss = (): void => app.close(card);
  app.open(card, { layer: 'toast' });

  const wait = (): Dispose | undefined =>
    duration === Infinity ? undefined : app.after(duration, dismiss);
  let stopWaiting = wait();

  const toasts = showing.get(app) ?? new Set();
  showing.set(app, toasts.add(dismiss));
  const [dismissOldest] = toasts;
  if (toasts.size > MAX_TOASTS) dismissOldest?.();

  card.on('mouse', ({ action }) => action === 'click' && dismiss());
  card.on('mouseEnter', () => stopWaiting?.());
  card.on('mouseLeave', () => {
    stopWaiting = wait();
  });
  card.on('unmount', () => {
    stopWaiting?.();
    toasts.delete(dismiss);
  });
  return dismiss;
}

/** The mark has a column to itself, so that lines that wrap stay clear of it. */
const MARK_WIDTH = 2;

class Toast extends Text {
  readonly #status: Status;

  constructor(content: Content, status: Status, title: Content | null | undefined) {
    super({ content, title, border: 'round', borderColor: status, paddingInline: 1, width: 40 });
    this.maxHeight = 10;
    this.#status = status;
  }

  override measure(room: Size): Size {
    const { width, height } = super.measure({ ...room, width: room.width - MARK_WIDTH });
    return { width: width + MARK_WIDTH, height };
  }

  override draw(view: View): void {
    view.write(statusMark(this.#status, view.display));
    super.draw(view.scope({ x: MARK_WIDTH }));
  }

  override describe(): Description {
    const role = this.#status === 'info' || this.#status === 'success' ? 'status' : 'alert';
    return { label: plainText(this.content), ...super.describe(), role };
  }
}
