import { check, is, type Options } from '@mullion/core';
import { parseJson } from '@mullion/data/read/json.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { SourceError } from '../source/failure.ts';
import { polled } from '../source/function.ts';
import { type Source, type Timing, timingFields } from '../source/source.ts';
import { describeBody, refusalError } from './refusal.ts';
import { type Access, accessFields, request, urlRule } from './request.ts';

export type HttpOptions = Options<Timing & Access>;

/** A page to sign in on, or JSON that is cut short, must not pass for a table. */
const PAGE_OR_JSON = /^\s*(?:<[!?a-z]|\{|\[\s*[[{"\d])/i;

const optionsRule = is.shape({ ...timingFields, ...accessFields });

/**
 * Gets a URL at an interval. Each sample is the answer: parsed if it is JSON, and else its text.
 *
 * @example fromHttp('http://localhost:8080/stats').select({ field: 'queue.depth' });
 */
export function fromHttp(url: string, options?: HttpOptions): Source<unknown> {
  check('fromHttp: url', url, urlRule);
  check('fromHttp: options', options ?? {}, optionsRule);
  const target = new URL(url);

  return polled(async ({ signal }) => {
    const { refusal, text, retryAfter, hide } = await request(target, signal, { ...options });
    if (refusal) throw refusalError(target, refusal, retryAfter, text);

    try {
      return parseJson(text);
    } catch {
      if (!PAGE_OR_JSON.test(text)) return text.replace(/\n$/, '');

      const body = hide(text);
      const message = `${target.host} answered ${quote(body.trim())}, which is not JSON.`;
      throw new SourceError('other', message, { detail: describeBody(body) });
    }
  }, options);
}
