// Logs belong to their source, so that panels and viewers who want the same lines read them once.
import type { Dispose, Host } from '@mullion/core';
import { MAX_CHARACTERS } from '@mullion/data/logs/buffer.ts';
import { compileFields, LogEntry } from '@mullion/data/logs/entry.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { LogFiles } from '../files/log-files.ts';
import type { Feed, Source } from '../source/source.ts';
import { LogRecording, type LogSettings } from './log-store.ts';
import { keyOf } from './recordings.ts';

/** What is read of a file for each entry that is to be kept. */
const BYTES_PER_ENTRY = 64;

export interface SharedLog {
  readonly recording: LogRecording;
  readonly files: LogFiles | undefined;
  /** Whether it has what there is to have of a span. */
  covers(span: Span): boolean;
  start(app: Host, retention: number): Dispose;
}

const logs = new WeakMap<Source, Map<string, Set<SharedLog>>>();

/** A stream or a command has one log. Files have one for each span that they were read for. */
export function logOf(feed: Feed, settings: LogSettings, span: Span): SharedLog {
  const { label: _label, color: _color, ...reading } = feed.selection;
  const key = keyOf([settings, Object.entries(reading).sort()]);
  const byKey = logs.get(feed.source) ?? new Map<string, Set<SharedLog>>();
  const all = byKey.get(key) ?? new Set();
  logs.set(feed.source, byKey.set(key, all));

  const known = [...all].find((log) => log.covers(span));
  if (known) return known;

  const log: SharedLog = feed.source.paths
    ? createFileLog(feed, settings, span, () => all.delete(log))
    : createStreamLog(feed, settings);
  all.add(log);
  return log;
}

function createStreamLog(feed: Feed, settings: LogSettings): SharedLog {
  const recording = new LogRecording(feed, settings);
  return {
    recording,
    files: undefined,
    covers: () => true,
    start: (app, retention) => recording.start(app, retention),
  };
}

function createFileLog(
  { source, selection }: Feed,
  settings: LogSettings,
  span: Span,
  forget: () => void,
): SharedLog {
  // Under a range, entries may have to be passed over to get to those in it.
  const maxEntries = span.from > -Infinity ? undefined : settings.maxEntries;
  const fields = selection.fields ? compileFields(selection.fields) : undefined;
  const files = new LogFiles(source, {
    ...span,
    maxBytes: Math.min(MAX_CHARACTERS, (maxEntries ?? Infinity) * BYTES_PER_ENTRY),
    readTime: (line, now) => new LogEntry(line, { now, fields }).readTime(),
  });
  const feed = { source: files.source as Source, selection };
  const recording = new LogRecording(feed, { ...settings, maxEntries });
  let users = 0;

  return {
    recording,
    files,
    covers: (wanted) =>
      files.covers(
        wanted,
        recording.store.buffers.some(({ total, length }) => total > length),
      ),
    start(app, retention) {
      const stop = recording.start(app, retention);
      users++;
      return () => {
        stop();
        if (--users === 0) forget();
      };
    },
  };
}
