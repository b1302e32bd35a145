import { setTimeout as pause } from 'node:timers/promises';
import { normalizeKey, type Size, themes } from '@mullion/core';
import { launch, type TestTerminal, toSvg } from '@mullion/testing';
import { STOP_SIGNALS, statusAfter } from '../signals.ts';
import { toAnsi } from './to-ansi.ts';

export interface Step {
  readonly kind: 'keys' | 'type' | 'wait';
  readonly value: string;
}

interface SnapshotOptions {
  readonly args: readonly string[];
  readonly size: Size;
  readonly steps: readonly Step[];
  /** In seconds. */
  readonly timeout: number;
  readonly format: keyof typeof FORMATS;
}

const FORMATS = {
  text: (term: TestTerminal): string => term.text(),
  ansi: (term: TestTerminal): string => toAnsi(term),
  svg: (term: TestTerminal): string => toSvg(term).trimEnd(),
  'animated-svg': (term: TestTerminal): string => term.toAnimatedSvg().trimEnd(),
};

/** Most programs do not say when they have drawn, so we wait for a quiet spell, or a few. */
const QUIET_MS = 200;
const MAX_SPELLS = 5;

export async function snapshot(command: string, options: SnapshotOptions): Promise<void> {
  const { args, size, steps, timeout, format } = options;
  const actions = steps.map(actionFor);
  for (const signal of STOP_SIGNALS) process.on(signal, () => process.exit(statusAfter(signal)));

  // A program that asks for the terminal's background must be told the one that it is drawn on.
  const background = themes.dark.background as string;
  const terminal = { ...size, background, timeout: timeout * 1000 };
  const term = await launch(command, { args, ...terminal }).catch(inOneLine);
  try {
    for (const action of actions) await action(term).catch(inOneLine);
    if (steps.at(-1)?.kind !== 'wait') await comeToRest(term);
    console.log(FORMATS[format](term));

    const { code, signal } = term.status ?? {};
    if (signal) throw new Error(`${command} was ended by ${signal}.`);
    if (code) throw new Error(`${command} ended with status ${code}.`);
  } finally {
    await term.close();
  }
}

/** A misspelt key is refused here, before the program has been started. */
function actionFor({ kind, value }: Step): (term: TestTerminal) => Promise<void> {
  if (kind === 'wait') return (term) => term.waitForText(value);
  if (kind === 'type') return (term) => term.type(value);

  const keys = value.split(',').map((key) => normalizeKey(key.trim()));
  return (term) => term.press(...keys);
}

async function comeToRest(term: TestTerminal): Promise<void> {
  for (let spell = 0; spell < MAX_SPELLS && !term.status; spell++) {
    const before = term.text();
    await pause(QUIET_MS);
    if (term.text() === before) return;
  }
}

/** The harness's errors go on to show the screen and the last actions. */
export function inOneLine(cause: Error): never {
  throw new Error(cause.message.split('\n')[0], { cause });
}
