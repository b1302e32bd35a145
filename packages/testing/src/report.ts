import type { Emulator, ExitStatus } from '@mullion/emulator';
import type { AppLink } from './app-link.ts';
import type { Recording } from './recording.ts';
import { framedRows } from './snapshot/format.ts';

interface State {
  readonly emulator: Emulator;
  readonly recording: Recording;
  readonly link: AppLink;
  readonly status: ExitStatus | undefined;
}

const ACTIONS_SHOWN = 10;
const SCROLLBACK_SHOWN = 15;

/** Every report has this in it, so that none is added to an error twice. */
export const REPORT_MARK = 'Last actions: ';

/** Ends the sentence "The program ...". */
export function endingOf({ code, signal }: ExitStatus): string {
  return signal ? `was ended by ${signal}` : `exited with code ${code}`;
}

/** A string or a pattern as a message shows it, with no control character. */
export function quote(text: string | RegExp): string {
  if (typeof text !== 'string') return String(text);

  const short = text.length > 60 ? `${text.slice(0, 60)}...` : text;
  return JSON.stringify(short).replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16)}`,
  );
}

/** What a failure shows: the screen, and how it came to be so. */
export function report(state: State): string {
  const { emulator } = state;
  // The start of a crash's message has often scrolled off.
  const above = state.status?.code ? emulator.scrollback().slice(-SCROLLBACK_SHOWN) : [];
  const rows = framedRows(emulator.lines(), emulator.width);
  return [...above, ...rows, '', history(state)].join('\n');
}

export function history({ recording, link, status }: State): string {
  const actions = recording.actions();
  const recent = [
    ...(actions.length > ACTIONS_SHOWN ? ['...'] : []),
    ...actions.slice(-ACTIONS_SHOWN),
  ];
  const lines = [
    REPORT_MARK + (recent.join(', ') || 'none'),
    `The program ${status ? endingOf(status) : 'is running'}.`,
  ];

  if (link.nextTimer !== undefined) {
    const ms = Math.ceil(link.nextTimer);
    lines.push(`Its clock is frozen, with a timer due in ${ms} ms: see advance() and resume().`);
  }
  return lines.join('\n');
}
