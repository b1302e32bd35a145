import { copyOf, type ScreenGrid } from './cell-grid.ts';
import type { RecordedEvent, Recording } from './recording.ts';
import { replay } from './replay.ts';
import type { Frame } from './svg/to-animated-svg.ts';

// A test acts faster than anybody can read, so these pauses are put before what it does.
const ACTION_MS = 700;
const KEY_MS = 70;
const END_MS = 2000;

/** No silence is shown for longer, and no `advance` takes longer. */
const LONGEST_PAUSE_MS = 2000;
const LONGEST_ADVANCE_MS = 4000;

const SHORTEST_FRAME_MS = 40;
const MOST_FRAMES = 500;

/**
 * The screens of a run, each with the time at which to show it. Real time counts only while the
 * app's clock runs, so a run on a frozen clock gives the same frames on every machine.
 */
export function* framesOf(recording: Recording): Generator<Frame> {
  recording.checkWhole();

  const pauses = pausesOf(recording.events);
  const total = pauses.reduce((sum, pause) => sum + pause, 0);
  const shortest = Math.max(SHORTEST_FRAME_MS, total / MOST_FRAMES);
  let shown: ScreenGrid | undefined;
  let hasChanged = false;
  let ms = 0;
  let index = 0;

  for (const [event, screen] of replay(recording)) {
    ms += event ? pauses[index++]! : END_MS;

    const isWhole = !event || !screen.modes().synchronizedOutput;
    if ((hasChanged || !shown) && isWhole && (ms >= shortest || !event)) {
      // A blank screen comes before a program and after it, and is shown only if there is no other.
      const isBlank = screen.lines().every((line) => line === '');
      if (!isBlank || (!shown && !event)) shown = copyOf(screen);
      hasChanged = false;
    }
    if (!hasChanged) {
      if (shown && ms > 0) yield { screen: shown, ms };
      ms = 0;
    }
    hasChanged ||= event?.kind === 'output' || event?.kind === 'resize';
  }
}

/** How long the screen stands before each event. */
function pausesOf(events: readonly RecordedEvent[]): number[] {
  let frameMs = 0;

  return events.map((event, index) => {
    if (event.kind === 'input') return KEY_MS;

    if (event.kind === 'step' && event.step.isAction) {
      const { advance } = event.step;
      frameMs = Math.min(advance ?? 0, LONGEST_ADVANCE_MS) / (outputsAfter(events, index) || 1);
      return advance === undefined ? ACTION_MS : 0;
    }
    if (event.kind !== 'output') return 0;
    if (event.isClockFrozen) return frameMs;

    return Math.min(event.ms - (events[index - 1]?.ms ?? event.ms), LONGEST_PAUSE_MS);
  });
}

/** How many writes there are from an action to the next. */
function outputsAfter(events: readonly RecordedEvent[], index: number): number {
  let count = 0;
  for (let at = index + 1; at < events.length; at++) {
    const event = events[at]!;
    if (event.kind === 'close' || (event.kind === 'step' && event.step.isAction)) break;
    if (event.kind === 'output') count++;
  }
  return count;
}
