import { type LogEntry, resolveTimes } from './entry.ts';

/**
 * Several logs as one, in order of time. Each keeps its own order, even where its clock went back.
 * Entries of the same time go by the order of their logs, and a log with no times comes first.
 */
export function mergeLogs(logs: readonly (readonly LogEntry[])[]): LogEntry[] {
  const timed = logs.flatMap((entries) => {
    let latest = 0;
    return resolveTimes(entries).map((time, row) => {
      latest = Math.max(latest, time ?? 0);
      return { entry: entries[row]!, time: latest };
    });
  });

  // The sort is stable, and merges runs that are in order already.
  return timed.sort((a, b) => a.time - b.time).map(({ entry }) => entry);
}
