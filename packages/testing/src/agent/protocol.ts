// The harness and its agent talk through the terminal itself, so a message keeps its place among
// the keys and the frames around it. Each end takes the messages out before anything else reads.
import type { Description, Size } from '@mullion/core';

/** The environment variable that holds the agent's `Settings`, as JSON. */
export const SETTINGS_VARIABLE = 'MULLION_TESTING';

export interface Settings {
  readonly frozen: boolean;
  readonly now: number | undefined;
  readonly reportErrors: boolean;
  /** The file that stderr is copied to, as a `LogEntry` on each line. */
  readonly stderrPath?: string | undefined;
}

export interface LogEntry {
  readonly text: string;
  /** The text is of the uncaught error that ended a process. */
  readonly isCrash?: boolean;
}

/** Whatever else it asks, a request is answered once all input before it is handled and painted. */
export type Request =
  | { readonly type: 'settle' | 'describe' | 'freeze' | 'resume' }
  | { readonly type: 'advance' | 'setTime'; readonly ms: number }
  | ({ readonly type: 'resize' } & Size);

export type Numbered<Message> = Message & { readonly id: number };

export interface Answer {
  readonly type: 'answer';
  /** On a frozen clock, how far off the next timer is. */
  readonly nextTimer?: number | undefined;
  readonly description?: Description;
  /** What an inline app shows, by which the harness finds the row that it starts on. */
  readonly inlineRows?: string[] | undefined;
  readonly failure?: string;
}

export type Notice =
  | Numbered<Answer>
  // From `open` to `closing` an app reads the keyboard. By `closed` it has given it back.
  | { readonly type: 'open' | 'closed' }
  | { readonly type: 'closing'; readonly description?: Description | undefined }
  // The input that follows goes to a secret field.
  | { readonly type: 'secret' }
  // These go around each write, which a pty may deliver in pieces.
  | { readonly type: 'begin' | 'end' }
  | { readonly type: 'error'; readonly widget: string; readonly stack: string };

/** An operating system command that no terminal knows, and so one that any would ignore. */
const START = '\x1b]7741;';
const END = '\x07';

/** The result is ASCII, so it is the same in any encoding. */
export function encode(message: Numbered<Request> | Notice): string {
  const escaped = (char: string): string =>
    `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return START + JSON.stringify(message).replace(/[\x7f-\uffff]/g, escaped) + END;
}

/** Parts a stream into messages and the text between them, wherever its chunks are split. */
export class Decoder<Message extends object> {
  #held = '';

  /** `more` says that more is sure to follow, so that what may begin a message can wait for it. */
  *read(chunk: string, more = true): Generator<string | Message> {
    let rest = this.#held + chunk;
    this.#held = '';

    for (let start = rest.indexOf(START); start >= 0; start = rest.indexOf(START)) {
      const end = rest.indexOf(END, start);
      if (end < 0) break;

      if (start > 0) yield rest.slice(0, start);
      yield parse<Message>(rest.slice(start + START.length, end)) ?? rest.slice(start, end + 1);
      rest = rest.slice(end + 1);
    }

    const cut = more ? unfinishedAt(rest) : rest.length;
    this.#held = rest.slice(cut);
    if (cut > 0) yield rest.slice(0, cut);
  }
}

function parse<Message>(json: string): Message | undefined {
  try {
    return json.startsWith('{') ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

function unfinishedAt(text: string): number {
  const whole = text.indexOf(START);
  if (whole >= 0) return whole;

  const last = text.lastIndexOf('\x1b');
  return last >= 0 && START.startsWith(text.slice(last)) ? last : text.length;
}
