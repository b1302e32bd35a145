import { SourceError } from '../source/failure.ts';

/** The error for a server's refusal, which is its status and then its own words, as in `HTTP 503: busy`. */
export function refusalError(url: URL, refusal: string, retryAfter?: number): SourceError {
  const message = `${url.host} answered ${refusal.replace(/\.$/, '')}.`;
  const summary = `${refusal.slice(0, 'HTTP 503'.length)}.`;
  return new SourceError('refused', message, { summary, retryAfter });
}
