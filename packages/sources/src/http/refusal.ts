import { MAX_DETAIL_KIB, SourceError } from '../source/failure.ts';

const MAX_LENGTH = MAX_DETAIL_KIB * 1024;

/**
 * The error for a server's refusal, which is its status and then its own words, as in `HTTP 503: busy`.
 * `body` is the whole answer, with the secrets taken out.
 */
export function refusalError(
  url: URL,
  refusal: string,
  retryAfter?: number,
  body = '',
): SourceError {
  const message = `${url.host} answered ${refusal.replace(/\.$/, '')}.`;
  const summary = `${refusal.slice(0, 'HTTP 503'.length)}.`;
  return new SourceError('refused', message, { summary, retryAfter, detail: describeBody(body) });
}

/** A server's answer, as the `detail` of a failure. */
export function describeBody(body: string): string {
  const part = body.length > MAX_LENGTH ? `, up to ${MAX_DETAIL_KIB} KiB` : '';
  return body.trim() && `The answer${part}:\n${body.slice(0, MAX_LENGTH).trimEnd()}`;
}
