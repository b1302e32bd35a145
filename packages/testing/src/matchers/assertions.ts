import { check, type Description, is } from '@mullion/core';
import { cellsIn, textOf } from '../cell-grid.ts';
import { explain, quote } from '../explain.ts';
import { linesIn, listWidgets, screenShows, shows } from '../find.ts';
import { patternRule, type TextOptions, textRule, type WaitOptions, waitRule } from '../options.ts';
import { ambiguity, DRIVER, FIND, Locator, type Match, Region } from '../region.ts';
import { type TerminalModes, TestTerminal } from '../test-terminal.ts';

/** What the matchers need of their test runner. */
export interface MatcherState {
  readonly isNot: boolean | undefined;
  /** The milliseconds that the test may take. */
  readonly testTimeout: number | undefined;
  /** Whether a value has all that the expected one has. */
  matches(actual: unknown, expected: unknown): boolean;
}

export interface Verdict {
  pass: boolean;
  message(): string;
  actual?: unknown;
  expected?: unknown;
}

const AS_FOUND: Omit<TerminalModes, 'raw'> = {
  alternateScreen: false,
  cursorVisible: true,
  autowrap: true,
  bracketedPaste: false,
  applicationCursorKeys: false,
  applicationKeypad: false,
  focusReports: false,
  synchronizedOutput: false,
  mouseTracking: 'none',
  mouseEncoding: 'default',
  kittyFlags: 0,
};

export function checkRegion(matcher: string, region: unknown): void {
  const rule = { ...is.instance(Region), expected: 'a terminal or a locator' };
  check(`${matcher}: what is given to expect()`, region, rule);
}

/** An assertion gives up well before its test does, so that its own message is the one shown. */
export function timeoutOf(
  { testTimeout }: MatcherState,
  region: Region,
  options?: WaitOptions,
): number {
  return options?.timeout ?? Math.min(region[DRIVER].timeout, (testTimeout || Infinity) / 2);
}

/** The one thing that a region stands for, if it is there. */
export async function soleMatch(region: Region): Promise<Match | undefined> {
  const matches = await region[FIND]();
  if (matches.length > 1) throw region[DRIVER].error(ambiguity(region, matches));
  return matches[0];
}

/** Retries until the claim is so, or under `.not` until it is not. */
async function eventually(
  state: MatcherState,
  region: Region,
  claim: string,
  holds: () => boolean | Promise<boolean>,
  options: WaitOptions | undefined,
  optionsRule = waitRule,
): Promise<Verdict> {
  check('The options', options ?? {}, optionsRule);

  const driver = region[DRIVER];
  const wanted = !state.isNot;
  const expectation = `${region} ${wanted ? '' : 'not '}to ${claim}`;
  driver.addCheck(`expect ${expectation}`);

  await driver.ask({ type: 'settle' });
  const met = await driver.retry(
    async () => (await holds()) === wanted,
    timeoutOf(state, region, options),
  );

  const isMissing = !met && (await region[FIND]()).length === 0;
  const widgets = isMissing ? await listWidgets(driver) : '';
  return {
    pass: met === wanted,
    message: () => `Expected ${expectation}.${widgets}\n\n${explain(driver)}\n`,
  };
}

export function toShowText(
  this: MatcherState,
  region: Region,
  text: string | RegExp,
  options?: TextOptions,
): Promise<Verdict> {
  checkRegion('toShowText', region);
  check('toShowText: text', text, patternRule);

  if (options?.scrollback && region instanceof Locator) {
    throw new TypeError('toShowText: only a terminal has a scrollback, and this is a locator.');
  }

  const { emulator } = region[DRIVER];
  const holds = async (): Promise<boolean> => {
    if (region instanceof TestTerminal) return screenShows(emulator, text, options?.scrollback);

    const match = await soleMatch(region);
    if (!match) return false;

    const { bounds, parts = [] } = match;
    const unwrapped = parts.map((part) => textOf(cellsIn(emulator, part)[0]!)).join('');
    return shows(parts.length > 1 ? [unwrapped] : linesIn(emulator, bounds), text);
  };
  return eventually(this, region, `show ${quote(text)}`, holds, options, textRule);
}

export function toBeOnScreen(
  this: MatcherState,
  locator: Locator,
  options?: WaitOptions,
): Promise<Verdict> {
  check('toBeOnScreen: what is given to expect()', locator, is.instance(Locator));
  return eventually(
    this,
    locator,
    'be on the screen',
    async () => (await locator.count()) > 0,
    options,
  );
}

export async function toMatchDescription(
  this: MatcherState,
  locator: Locator,
  expected: Partial<Description>,
  options?: WaitOptions,
): Promise<Verdict> {
  check('toMatchDescription: what is given to expect()', locator, is.instance(Locator));
  check('toMatchDescription: the description', expected, is.object);

  let actual: object | undefined;
  const holds = async (): Promise<boolean> => {
    const description = (await soleMatch(locator))?.description;
    // A description leaves out what is false.
    const whole: Record<string, unknown> = {
      focused: false,
      disabled: false,
      selected: false,
      ...description,
    };
    actual =
      description && Object.fromEntries(Object.keys(expected).map((key) => [key, whole[key]]));
    return this.matches(actual, expected);
  };
  const verdict = await eventually(this, locator, 'match the description', holds, options);
  return { ...verdict, actual, expected };
}

export async function toBeRestored(
  this: MatcherState,
  terminal: TestTerminal,
  options?: WaitOptions,
): Promise<Verdict> {
  check('toBeRestored: what is given to expect()', terminal, is.instance(TestTerminal));

  const expected = { ...AS_FOUND, raw: false };
  let actual: TerminalModes | undefined;
  const holds = (): boolean => {
    const modes = terminal.modes();
    actual = { ...modes, raw: modes.raw ?? false };
    return this.matches(actual, expected);
  };
  const verdict = await eventually(
    this,
    terminal,
    'have the modes that it began with',
    holds,
    options,
  );
  return { ...verdict, actual, expected };
}
