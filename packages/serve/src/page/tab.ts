// What an app does to the browser around its terminal: the title, the address, downloads and links.
import type { TabStatus } from '../web/messages.ts';
import { flash } from './notice.ts';

type Status = TabStatus | 'disconnected';

const MARKS: Readonly<Record<Status, string>> = {
  normal: '',
  warning: '⚠ ',
  danger: '🔴 ',
  disconnected: 'Disconnected · ',
};

/** Each has a shape of its own, as well as a colour. */
const PANES =
  '<path d="M2 2h12v12H2zM7 2v12M7 8h7" fill="none" stroke="currentColor" stroke-width="2"/>';
const MARK = '<path d="M8 5v5m0 1.5v2" stroke="#000" stroke-width="2"/>';
const ICONS: Readonly<Record<Status, string>> = {
  normal: PANES,
  warning: `<path d="M8 0l8 15H0z" fill="currentColor"/>${MARK}`,
  danger: `<circle cx="8" cy="8" r="8" fill="currentColor"/><g transform="translate(0 -1)">${MARK}</g>`,
  disconnected: '<path d="M3 3l10 10M13 3L3 13" stroke="currentColor" stroke-width="2"/>',
};

const RETRY_MS = 1000;
const DOWNLOAD_MS = 60_000;

let retry: number | undefined;

export function showTitle(title: string, status: Status): void {
  const color = getComputedStyle(document.body).getPropertyValue(`--${status}`);
  const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" color="${color}">${ICONS[status]}</svg>`;

  document.title = MARKS[status] + title;
  document.querySelector('link')!.href = `data:image/svg+xml,${encodeURIComponent(icon)}`;
}

/** Browsers limit how often the address may change. Some then throw, and others do nothing. */
export function setQuery(query: string, push: boolean): void {
  const url = Object.assign(new URL(location.href), { search: query });
  clearTimeout(retry);
  try {
    history[push ? 'pushState' : 'replaceState'](null, '', url);
  } catch {
    // It is tried again below.
  }
  if (location.search !== url.search) retry = setTimeout(() => setQuery(query, push), RETRY_MS);
}

/** Calls back when the viewer goes back or forward. */
export function onNavigate(listener: () => void): void {
  addEventListener('popstate', () => {
    clearTimeout(retry);
    listener();
  });
}

export function download(name: string, parts: ArrayBuffer[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export function openLink(url: string): void {
  if (!/^https?:\/\//i.test(url)) return;

  // A browser opens a tab only just after a key or a click.
  const open = (): void => void window.open(url, '_blank', 'noopener,noreferrer');
  if (navigator.userActivation?.isActive) open();
  else flash(url, { label: 'Open', run: open });
}
