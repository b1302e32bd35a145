import { Emulator, type ExitStatus } from '@mullion/emulator';
import type { LogEntry } from './agent/protocol.ts';
import type { Recording } from './recording.ts';

/** Some languages put the error before its stack, and others after it. */
const FIRST_LINES = 25;
const LAST_LINES = 25;
const LONGEST_OUTPUT = 200_000;

const SCREEN_SWITCH = /\x1b\[\?(?:1049|1047|47)[hl]/g;
const SCREEN_LEFT = /\x1b\[\?(?:1049|1047|47)l/;

/** Why a program has crashed, in lines that no narrow screen has broken. It is empty if it has not. */
export function crashOf(
  status: ExitStatus | undefined,
  stderr: readonly LogEntry[],
  recording: Recording,
): string {
  if (status?.code === 0) return '';

  const uncaught = stderr.findLast((entry) => entry.isCrash);
  if (uncaught) return shortened(plainLines(uncaught.text));
  if (!status) return '';

  const output = recording.latestOutput().slice(-LONGEST_OUTPUT);
  const afterFullScreen = plainLines(output.split(SCREEN_LEFT).at(-1)!);
  return shortened(afterFullScreen.length > 0 ? afterFullScreen : plainLines(output));
}

/** Output as a very wide terminal would show it, without the blank lines around it. */
export function plainLines(output: string): string[] {
  const emulator = new Emulator({ width: 300, height: 50, scrollback: 10_000 });
  emulator.write(output.replace(SCREEN_SWITCH, '').replaceAll('\n', '\r\n'));

  const text = emulator.unwrappedMain().join('\n');
  return text.trim() === '' ? [] : text.replace(/^\n+/, '').trimEnd().split('\n');
}

function shortened(lines: readonly string[]): string {
  const leftOut = lines.length - FIRST_LINES - LAST_LINES;
  const kept = leftOut > 1 ? lines.toSpliced(FIRST_LINES, leftOut, `[${leftOut} lines]`) : lines;
  return kept.join('\n');
}
