import { debuglog } from 'node:util';

const debug = debuglog('mullion');

/** Replaces the characters that a terminal would act on, as a file's name can hold any of them. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, '\ufffd');
}

/** Prints an error's message, and makes the process fail. `NODE_DEBUG=mullion` adds the stack. */
export function reportMistake(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`mullion: ${printable(message)}\n`);
  debug('%O', error);
  process.exitCode ||= 1;
}

/** One of commander's complaints, on one line and without its prefix. */
export function usageMistake(message: string): string {
  return message
    .replace(/^error: /, '')
    .replaceAll('\n', ' ')
    .trim();
}
