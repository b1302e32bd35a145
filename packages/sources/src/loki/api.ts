// Loki's HTTP API. Its errors are plain text, and its times are nanoseconds.
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { describeBody, refusalError } from '../http/refusal.ts';
import { variable } from '../http/request.ts';
import type { PackedPoints } from '../query-api/packed-points.ts';
import {
  type Call,
  parseBody,
  type Server,
  sendCall,
  withEnvironment,
} from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';

export interface Reply {
  readonly data: unknown;
  readonly notices: readonly string[];
}

const MAX_REASON_LENGTH = 600;
const OVER_THE_LIMIT = /max entries limit per query exceeded.*\(\d+ > ([1-9]\d*)\)/;
const TENANT_ADVICE = "Name a tenant with 'tenant', LOKI_ORG_ID or the header X-Scope-OrgID.";

/** The server gives fewer lines in one answer than it was asked for. */
export class LimitError extends SourceError {
  readonly limit: number;

  constructor(message: string, limit: number) {
    super('query', message, { summary: message });
    this.limit = limit;
  }
}

export function toNanoseconds(ms: number): bigint {
  return BigInt(Math.round(ms)) * 1_000_000n;
}

/** Loki takes up to ten digits for seconds, and has nothing from before 1970. */
export function formatNanoseconds(time: bigint): string {
  return String(time < 0n ? 0n : time).padStart(11, '0');
}

export function formatTime(ms: number): string {
  return formatNanoseconds(toNanoseconds(ms));
}

/** The `data` of the server's answer. What the server objects to is thrown. */
export async function ask(
  server: Server,
  call: Call,
  signal: AbortSignal,
  packed?: PackedPoints,
): Promise<Reply> {
  const answer = await sendCall(withDefaults(server), '/loki/api/v1', call, signal, packed);
  const { url, status, refusal, text, retryAfter, hide } = answer;

  if (status === 400 && /^\s*[^\s<{]/.test(text)) throw queryError(text);
  if (refusal) {
    const advice = status === 401 && text.includes('no org id') ? `. ${TENANT_ADVICE}` : '';
    throw refusalError(url, refusal + advice, retryAfter, text);
  }

  const body = parseBody(text);
  if (!isRecord(body) || body.status !== 'success') {
    const message = `${url.host} answered ${quote(hide(text).trim())}, which is not from Loki.`;
    throw new SourceError('unreadable', message, { detail: describeBody(hide(text)) });
  }

  const warnings = Array.isArray(body.warnings) ? body.warnings : [];
  return { data: body.data, notices: warnings.map((each) => hide(`${each}`)) };
}

function withDefaults(server: Server): Server & { url: string } {
  const tenant = server.url == null && variable('LOKI_ORG_ID', server.env);
  const headers = {
    // Without it a stream is split by each line's metadata, and lines of one instant lose their order.
    'X-Loki-Response-Encoding-Flags': 'categorize-labels',
    ...(tenant && { 'x-scope-orgid': tenant }),
    ...server.headers,
  };
  return { ...withEnvironment(server, 'LOKI'), headers };
}

/** What is wrong with a query is for its viewers too, who can inspect it and may have put a value in. */
function queryError(text: string): SourceError {
  const cut = text.length > MAX_REASON_LENGTH ? `${text.slice(0, MAX_REASON_LENGTH)}..` : text;
  const message = `Loki: ${cut.trim().replaceAll('\n', ' ')}`;
  const limit = OVER_THE_LIMIT.exec(cut)?.[1];
  return limit
    ? new LimitError(message, Number(limit))
    : new SourceError('query', message, { summary: message });
}
