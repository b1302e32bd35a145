// What blessed keeps for the whole process, and how a hosted screen is kept out of it.
import type { EventEmitter } from 'node:events';
import { loadBlessed, type Screen } from './library.ts';

const PROCESS_EVENTS = ['exit', 'uncaughtException', 'SIGINT', 'SIGTERM', 'SIGQUIT'];

/** Makes a screen without the process listeners that blessed adds, which would take over exiting. */
export function createScreen(options: object): Screen {
  const { Screen, Program } = loadBlessed();
  const events: EventEmitter = process;
  const before = new Set(PROCESS_EVENTS.flatMap((type) => events.listeners(type)));
  const bound = { screen: Screen._bound, program: Program._bound };

  const screen = new Screen(options);

  for (const type of PROCESS_EVENTS) {
    for (const listener of events.listeners(type)) {
      if (!before.has(listener)) events.removeListener(type, listener as () => void);
    }
  }
  // A screen on a real terminal may come later, and must add them again.
  Screen._bound = bound.screen;
  Program._bound = bound.program;

  // An element with no parent goes to the last of the list, which must stay the one that it was.
  Screen.instances.unshift(Screen.instances.pop()!);
  return screen;
}

/** Runs code whose elements belong to `screen` unless they name a parent or a screen. */
export function preferring<Result>(screen: Screen, action: () => Result): Result {
  const { instances } = loadBlessed().Screen;
  const index = instances.indexOf(screen);
  if (index < 0) return action();

  instances.push(...instances.splice(index, 1));
  try {
    return action();
  } finally {
    const now = instances.indexOf(screen);
    if (now >= 0) instances.splice(index, 0, ...instances.splice(now, 1));
  }
}

/**
 * Runs code that was written for a process with one screen. Where it knows of several, blessed
 * throws a tick later for each element that has not been given a parent by then.
 */
export function alone<Result>(screen: Screen, action: () => Result): Result {
  const { Screen } = loadBlessed();
  const { global } = Screen;
  Screen.global = screen;
  Screen.total = 1;
  try {
    return action();
  } finally {
    Screen.global = global;
    Screen.total = Screen.instances.length;
  }
}

type Start = (callback: (...values: unknown[]) => void, ...rest: unknown[]) => NodeJS.Timeout;

/** Runs code with `start` in place of a timer function. blessed keeps no handle to some timers. */
export function interceptTimers<Result>(
  name: 'setTimeout' | 'setInterval',
  wrap: (start: Start) => Start,
  action: () => Result,
): Result {
  const timers = globalThis as unknown as Record<typeof name, Start>;
  const original = timers[name];
  timers[name] = wrap(original);
  try {
    return action();
  } finally {
    timers[name] = original;
  }
}
