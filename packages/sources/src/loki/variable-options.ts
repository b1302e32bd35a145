import { quote } from '@mullion/data/read/quote.ts';
import type { QueryRequest } from '../data-source/data-source.ts';
import type { Server } from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';
import { ask, formatTime } from './api.ts';

const FUNCTION = /^label_(names|values)\s*\((.*)\)$/s;
const LABEL = /^[A-Za-z_]\w*$/;

/** Answers `label_names()` and `label_values(label)`. Each may have a selector first. */
export async function fetchOptions(server: Server, request: QueryRequest): Promise<string[]> {
  const { text, from, to, signal } = request;
  const [, kind, inside = ''] = FUNCTION.exec(text.trim()) ?? [];
  const comma = kind === 'names' ? inside.length : inside.lastIndexOf(',');
  const query = inside.slice(0, Math.max(0, comma)).trim();
  const label = inside.slice(comma + 1).trim();

  if (kind !== 'names' && !LABEL.test(label)) {
    const forms = 'label_names(), label_values(label) or label_values(selector, label)';
    const message = `A variable's query for Loki must be ${forms}, not ${quote(text)}.`;
    throw new SourceError('query', message, { summary: message });
  }

  const path = kind === 'names' ? 'labels' : `label/${label}/values`;
  const parameters = { ...(query && { query }), start: formatTime(from), end: formatTime(to) };
  const names = (await ask(server, { path, parameters }, signal)).data ?? [];
  if (Array.isArray(names)) return names.map(String);
  throw new SourceError('unreadable', 'The answer is no list, so it is not from Loki.');
}
