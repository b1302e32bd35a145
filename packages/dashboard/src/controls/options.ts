import { check, is, type Options } from '@mullion/core';

/** What a dashboard's user is looking at, as `loadDashboard` would be told it. */
export interface ViewSettings {
  /** The file's absolute path. A dashboard that was given as an object has none. */
  readonly path: string | undefined;
  readonly from: string | undefined;
  readonly to: string | undefined;
  /** The values of the variables that can be picked. */
  readonly variables: Readonly<Record<string, string>>;
  /** The names of the environment variables that the file gives its commands. */
  readonly environment: readonly string[];
}

/** What the user of a dashboard may do besides looking. Each is off unless it is given. */
export type ControlOptions = Options<{
  /**
   * Lets the user run the commands in a table's `actions`.
   * @defaultValue `false`
   */
  runsActions: boolean;
  /**
   * Lets the user edit a panel's query, and so send any query to its server.
   * @defaultValue `false`
   */
  editsQueries: boolean;
  /**
   * Keeps a screen or a panel's data that the user saves. The name is a plain file name. It may return
   * another name to tell the user, and what it throws is shown.
   */
  save: (name: string, content: string) => unknown;
  /** Gives the command that opens a view again, for the user to copy, and anything that they should know of it. */
  commandFor: (view: ViewSettings) => { command: string; note?: string | undefined };
  /** Opens a link's HTTP or HTTPS address, and throws or rejects if it cannot. Without it, the address is copied. */
  openLink: (url: string) => unknown;
}>;

const RULES = {
  runsActions: is.boolean,
  editsQueries: is.boolean,
  save: is.callback,
  commandFor: is.callback,
  openLink: is.callback,
};

/** Takes the controls out of an app's options, and checks them. */
export function splitOptions<Given extends ControlOptions>(
  given: Given,
): { controls: ControlOptions; rest: Omit<Given, keyof ControlOptions> } {
  const pick = (isControl: boolean) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => name in RULES === isControl));

  const controls = pick(true);
  check('createApp: options', controls, is.shape(RULES));
  return { controls, rest: pick(false) as Omit<Given, keyof ControlOptions> };
}
