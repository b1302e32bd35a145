import type { Emulator, ExitStatus } from '@mullion/emulator';
import type { LogEntry } from './agent/protocol.ts';
import type { AppLink } from './app-link.ts';
import { crashOf } from './crash.ts';
import type { Recording } from './recording.ts';
import { framedRows } from './snapshot/format.ts';

interface State {
  readonly emulator: Emulator;
  readonly recording: Recording;
  readonly link: AppLink;
  readonly program: { readonly stderr?: { read(): LogEntry[] } | undefined };
  readonly status: ExitStatus | undefined;
  readonly wasStopped: boolean;
}

const ACTIONS_SHOWN = 10;

/** Every explanation has this in it, so that none is added to an error twice. */
const HISTORY_MARK = 'Last actions: ';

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
export function explain(state: State): string {
  const { emulator } = state;
  return [...framedRows(emulator.lines(), emulator.width), '', history(state)].join('\n');
}

export function isExplained(message: string): boolean {
  return message.includes(HISTORY_MARK);
}

/** A failure's message without the screen and all that follows it. */
export function withoutExplanation(message: string): string {
  return isExplained(message) ? message.split(/\n\n0+│/)[0]! : message;
}

/** The error that ended the program, or nothing. */
export function crashIn({ status, wasStopped, program, recording }: State): string {
  return crashOf(wasStopped ? undefined : status, program.stderr?.read() ?? [], recording);
}

export function history(state: State): string {
  const { recording, link, status } = state;
  const actions = recording.actions();
  const recent = [
    ...(actions.length > ACTIONS_SHOWN ? ['...'] : []),
    ...actions.slice(-ACTIONS_SHOWN),
  ];
  const lines = [
    HISTORY_MARK + (recent.join(', ') || 'none'),
    `The program ${status ? endingOf(status) : 'is running'}.`,
  ];

  if (link.nextTimer !== undefined) {
    const ms = Math.ceil(link.nextTimer);
    lines.push(`Its clock is frozen, with a timer due in ${ms} ms: see advance() and resume().`);
  }

  const crash = crashIn(state);
  // With no bar before them, a runner would take its stack frames for the test's own.
  if (crash !== '') lines.push('', 'It ended with:', crash.replace(/^/gm, '│ '));
  return lines.join('\n');
}
