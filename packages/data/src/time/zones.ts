const DAY = 86_400_000;

const formats = new Map<string, Intl.DateTimeFormat>();

/** What to add to a time so that its UTC fields read as a clock in the zone does. */
export function offsetAt(time: number, zone: string): number {
  if (zone === 'utc') return 0;
  if (zone === 'local') return -new Date(time).getTimezoneOffset() * 60_000;

  if (!formats.has(zone)) {
    formats.set(
      zone,
      new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }),
    );
  }
  const [, sign, hours = 0, minutes = 0] =
    /GMT([-+])(\d+):(\d+)/.exec(formats.get(zone)!.format(time)) ?? [];
  return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) * 60_000;
}

/**
 * The time at which a clock in the zone reads as the UTC fields of `wall` do. A reading that comes
 * twice is the first of them, and one that the clocks skip is moved forward by what they skip.
 */
export function timeAtWall(wall: number, zone: string): number {
  const before = wall - offsetAt(wall - DAY, zone);
  const after = wall - offsetAt(wall + DAY, zone);
  return [before, after].find((time) => time + offsetAt(time, zone) === wall) ?? before;
}

export function isZone(zone: string): boolean {
  try {
    offsetAt(0, zone);
    return true;
  } catch {
    return false;
  }
}

/** As `2026-03-01 12:00:00`. */
export function formatTime(time: number, zone: string): string {
  const wall = new Date(Math.abs(time) < 8e15 ? time + offsetAt(time, zone) : Number.NaN);
  return wall.toJSON()?.slice(0, 19).replace('T', ' ') ?? String(time);
}
