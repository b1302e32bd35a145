// A failure's cause may quote a command's complaint, a path, a host, or an answer that no panel shows.
// The viewers of a shared dashboard get only what is known to hold none of those.

export type Log = (message: string) => void;

/** Logs why a panel or a variable has failed, and returns as much of that as a viewer may read. */
export type Discreetly = (subject: string, cause: string) => string;

/** Each keeps its group. All are anchored, so that nothing that is quoted can pass for one. */
const OPEN_PARTS: readonly RegExp[] = [
  /^((?:An alert's command failed\. )?(?:Exit status \d+|Ended by SIG\w+))/,
  /^(An alert's command failed)/,
  /^(No (?:answer in|data in|new data for) \d[\w ]*)/,
  /^[\w.:[\]-]+ answered (HTTP \d{3})/,
  // It is about a query, which the viewer can inspect, and may have put a value in.
  /^(Prometheus: (?:invalid parameter|\d+:\d+: parse error).*)/s,
];
const SILENCE = /^[\w.:[\]-]+ (?:refused the connection|dropped the connection|cannot be reached)/;

/** A cause is logged again once it has been absent for so many milliseconds. */
const QUIET = 60_000;
/** Viewers can make causes by picking, so no more than these are logged in that time. */
const MOST_CAUSES = 1000;

export function discretion(log: Log, now: () => number): Discreetly {
  const lastSeen = new Map<string, number>();

  return (subject, cause) => {
    const time = now();
    for (const [each, seen] of lastSeen) {
      if (time - seen < QUIET) break;
      lastSeen.delete(each);
    }

    // A cause that counts the seconds is the same cause.
    const key = `${subject} ${cause}`.slice(0, 1000).replace(/\d+/g, '');
    const isNew = !lastSeen.delete(key);
    if (lastSeen.size < MOST_CAUSES) {
      lastSeen.set(key, time);
      if (isNew) log(`${subject}: ${cause}`);
    }
    return openPartOf(cause);
  };
}

function openPartOf(cause: string): string {
  const part = OPEN_PARTS.map((each) => each.exec(cause)?.[1]).find(Boolean);
  if (part === cause || `${part}.` === cause) return cause;

  const gist = part ?? (SILENCE.test(cause) ? 'The source cannot be reached' : 'The source failed');
  return `${gist}. The server's log has more.`;
}
