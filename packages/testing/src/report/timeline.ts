import { copyOf, type ScreenGrid } from '../cell-grid.ts';
import type { Driver } from '../driver.ts';
import type { Step } from '../recording.ts';
import { replay } from '../replay.ts';

/** A step, with the screen as it was when the next one began. */
export interface Moment {
  readonly name: string;
  readonly isAction: boolean;
  readonly ms: number;
  /** It is missing if it was not kept. */
  readonly screen: ScreenGrid | undefined;
}

export interface Timeline {
  readonly moments: readonly Moment[];
  readonly scrollback: readonly string[];
  /** Lines that were typed into a program that is no Mullion app, and that it never showed. */
  readonly unseen: readonly string[];
}

/** The cells of all the screens in a timeline: 500 of 80x24. The earliest steps go without. */
const MOST_CELLS = 960_000;

/** Fewer characters than this are taken for commands. */
const SHORTEST_UNSEEN = 4;

export function timelineOf({ recording, emulator }: Driver): Timeline {
  const moments: Moment[] = [];
  const unseen = new Set<string>();
  let stepsLeft = recording.events.filter(({ kind }) => kind === 'step').length;
  let current: Step & { ms: number } = { name: 'start', isAction: true, ms: 0 };
  let scrollback: string[] = [];

  for (const [event, replayed] of replay(recording)) {
    if (event && event.kind !== 'step') continue;

    // Past the recording's limit, only the terminal itself has the right screen.
    const screen = event || recording.isWhole ? replayed : emulator;
    const isKnown = !event || event.ms <= recording.wholeUntil;
    const hasRoom = stepsLeft-- * screen.width * screen.height < MOST_CELLS || !event;
    moments.push({ ...current, screen: isKnown && hasRoom ? copyOf(screen) : undefined });

    for (const line of current.typed?.split(/[\r\n\t]/) ?? []) {
      if (line.trim().length >= SHORTEST_UNSEEN) unseen.add(line.trim());
    }
    const text =
      unseen.size > 0 ? [...screen.unwrappedMain(), ...screen.unwrapped()].join('\n') : '';
    for (const line of unseen) {
      if (text.includes(line)) unseen.delete(line);
    }

    if (event) current = { ...event.step, ms: event.ms };
    else scrollback = screen.scrollback().length > 0 ? screen.unwrappedMain() : [];
  }
  return { moments, scrollback, unseen: [...unseen] };
}
