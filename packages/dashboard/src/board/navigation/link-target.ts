// Where an address leads. Only two places are allowed: a listed dashboard, and an HTTP or HTTPS address.
import { posix } from 'node:path';
import { quote } from '@mullion/data/read/quote.ts';
import type { Entry } from './folder.ts';

export type Target =
  { readonly entry: Entry; readonly query: URLSearchParams } | { readonly url: string };

/** `/d/UID/slug`, under any path that Grafana is served from, and the older `/dashboard/db/slug`. */
const BY_UID = /(?:^|\/)d(?:-solo)?\/([^/]+)(?:\/([^/]*))?\/?$/;
const BY_SLUG = /(?:^|\/)dashboard\/db\/([^/]+)\/?$/;
/** Another host, or another scheme. */
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** `here` is the dashboard that the link is in. It throws for an address that leads anywhere else. */
export function findTarget(
  given: string,
  entries: readonly Entry[],
  here: Entry | undefined,
): Target {
  const address = given.trim();
  const [, path = '', search = ''] = /^([^?#]*)(?:\?([^#]*))?/s.exec(address)!;
  const query = new URLSearchParams(search);
  const [, uid] = BY_UID.exec(path)?.map((part) => decode(part ?? '')) ?? [];
  const ofUid = uid ? entries.find((entry) => entry.uid === uid) : undefined;

  if (/^https?:\/\/[^/\\]/i.test(address) && URL.canParse(address))
    return ofUid ? { entry: ofUid, query } : { url: new URL(address).href };
  if (ELSEWHERE.test(address))
    throw new Error(`${quote(address)} is not an http or https address.`);

  const entry = path === '' ? here : (ofUid ?? findByName(path, uid, entries, here));
  if (entry) return { entry, query };
  throw new Error(`${quote(path)} is not among the dashboards that are listed.`);
}

/** Our own files have no uid, so their names stand for it. No path is opened: it is only compared. */
function findByName(
  path: string,
  uid: string | undefined,
  entries: readonly Entry[],
  here: Entry | undefined,
): Entry | undefined {
  const [, slug] = BY_SLUG.exec(path) ?? [];
  if (slug) return entries.find(({ title }) => slugOf(title) === slugOf(decode(slug)));

  const file = posix.join(posix.dirname(here?.file ?? ''), decode(path));
  return (
    entries.find((entry) => entry.file === file) ??
    entries.find((entry) => !entry.uid && posix.parse(entry.file).name === uid)
  );
}

function slugOf(title: string): string {
  return (
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? ''
  );
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
