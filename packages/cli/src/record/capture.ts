import type { Description, Rect } from '@mullion/core';
import {
  copyOf,
  type Driver,
  descendants,
  describeApp,
  type ScreenGrid,
  takeSnapshot,
  wholeOf,
} from '@mullion/testing/tools';

/** A widget whose figures come from outside the app, and so will differ in the next run. */
interface LiveWidget {
  readonly role: string;
  readonly label: string | undefined;
  readonly bounds: Rect;
}

/** A screen at one moment, with what a Mullion app said of its widgets. */
export interface Capture {
  readonly cells: ScreenGrid;
  /** The rows as text, with the live widgets masked. */
  readonly lines: readonly string[];
  readonly live: readonly LiveWidget[];
  readonly textBox: Description | undefined;
}

/** An app that has one of these and a timer is taken for a dashboard that polls. */
const DASHBOARD_ROLES = ['chart', 'meter'];
const LIVE_ROLES = [...DASHBOARD_ROLES, 'status'];

export async function capture(driver: Driver): Promise<Capture> {
  const description = await describeApp(driver);
  const shown = (description ? descendants(description) : []).filter(
    ({ bounds }) => bounds && bounds.width > 0 && bounds.height > 0,
  );

  const hasTimer = !driver.isClockFrozen || driver.link.nextTimer !== undefined;
  const isDashboard = hasTimer && shown.some(({ role }) => DASHBOARD_ROLES.includes(role));
  const live = shown
    .filter(({ role }) => isDashboard && LIVE_ROLES.includes(role))
    .map(({ role, label, bounds }) => ({ role, label, bounds: bounds! }));

  const cells = copyOf(driver.emulator);
  const { rows } = takeSnapshot(
    cells,
    wholeOf(cells),
    live.map(({ bounds }) => bounds),
    true,
  );
  return {
    cells,
    lines: rows.map((row) =>
      row
        .map(({ text }) => text)
        .join('')
        .trimEnd(),
    ),
    live,
    textBox: shown.findLast(({ role, focused }) => focused && role === 'textbox'),
  };
}
