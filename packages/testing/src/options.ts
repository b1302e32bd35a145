import { is, type Options, type Rule } from '@mullion/core';
import type { Settings } from './agent/protocol.ts';

/** What `launch` and `mount` both take. */
export type TerminalOptions = Options<{
  /** From 2 to 1,000. @defaultValue `80` */
  width: number;
  /** From 1 to 1,000. @defaultValue `24` */
  height: number;
  /** Environment variables to add. `undefined` removes one. */
  env: Readonly<Record<string, string | undefined>>;
  /**
   * Whether a Mullion app's clock runs, or moves only by `advance`.
   * @defaultValue `'frozen'` for `mount` and where `now` is given, otherwise `'running'`
   */
  clock: 'frozen' | 'running';
  /** The time that the clock starts at. @defaultValue noon UTC on 1 January 2026 if it is frozen */
  now: number | Date;
  /** The milliseconds that an action or a wait may take. @defaultValue `15_000` */
  timeout: number;
  /** What follows when a widget throws in `draw` or `measure`. @defaultValue `'fail'` */
  widgetErrors: 'fail' | 'ignore';
  /** `'legacy'` is a terminal without the kitty keyboard protocol. @defaultValue `'kitty'` */
  keyboard: 'kitty' | 'legacy';
  /** The `#rrggbb` that the terminal gives when asked for its background. @defaultValue `'#000000'` */
  background: string;
}>;

export type WaitOptions = Options<{
  /** In milliseconds. @defaultValue the terminal's `timeout` */
  timeout: number;
}>;

export type TextOptions = WaitOptions &
  Options<{
    /** Also searches the lines that have scrolled off the screen. @defaultValue `false` */
    scrollback: boolean;
  }>;

const FROZEN_AT = Date.UTC(2026, 0, 1, 12);

export const timeoutRule: Rule = is.number({ min: 0, max: 2 ** 31 - 1 });
export const waitRule: Rule = is.shape({ timeout: timeoutRule });
export const textRule: Rule = is.shape({ timeout: timeoutRule, scrollback: is.boolean });
export const patternRule: Rule = is.either(is.string, is.instance(RegExp));

export const timeRule: Rule = {
  expected: 'a Date, or milliseconds since 1970',
  test: (value) => Number.isFinite(value instanceof Date ? value.getTime() : value),
};

export const sizeFields: Readonly<Record<string, Rule>> = {
  width: is.integer({ min: 2, max: 1000 }),
  height: is.integer({ min: 1, max: 1000 }),
};

export const terminalFields: Readonly<Record<string, Rule>> = {
  ...sizeFields,
  env: is.object,
  clock: is.oneOf('frozen', 'running'),
  now: timeRule,
  timeout: timeoutRule,
  widgetErrors: is.oneOf('fail', 'ignore'),
  keyboard: is.oneOf('kitty', 'legacy'),
  background: { expected: "'#rrggbb'", test: (value) => /^#[\da-f]{6}$/i.test(String(value)) },
};

export function agentSettings({ clock, now, widgetErrors }: TerminalOptions): Settings {
  const frozen = clock == null ? now != null : clock === 'frozen';
  return {
    frozen,
    now: now == null ? (frozen ? FROZEN_AT : undefined) : Number(now),
    reportErrors: widgetErrors !== 'ignore',
  };
}
