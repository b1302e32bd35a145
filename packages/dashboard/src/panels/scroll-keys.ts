import type { Widget } from '@mullion/core';

/** Makes the keys that reach one widget scroll another, if there is one. At its ends they are passed on. */
export function bindScrolling(widget: Widget, target: () => Widget | undefined): void {
  widget.bind(['up', 'down', 'pageup', 'pagedown', 'home', 'end'], ({ key }) => {
    const scrolled = target();
    if (!scrolled?.visible) return false;

    const { scrollY, scrollSize, contentBounds } = scrolled;
    const rows = key.startsWith('page') ? contentBounds.height : /up|down/.test(key) ? 1 : Infinity;
    const wanted = scrollY + (/up|home/.test(key) ? -rows : rows);
    scrolled.scrollY = Math.max(0, Math.min(wanted, scrollSize.height - contentBounds.height));
    return scrolled.scrollY !== scrollY;
  });
}
