/** What a program has switched on in its terminal. */
export interface Modes {
  alternateScreen: boolean;
  cursorVisible: boolean;
  autowrap: boolean;
  bracketedPaste: boolean;
  applicationCursorKeys: boolean;
  applicationKeypad: boolean;
  focusReports: boolean;
  synchronizedOutput: boolean;
  /** What is reported: presses (mode 9), releases too (1000), drags too (1002), all motion (1003). */
  mouseTracking: 'none' | 'press' | 'click' | 'drag' | 'any';
  mouseEncoding: 'default' | 'sgr';
  /** The flags of the kitty keyboard protocol, on the screen that is showing. */
  kittyFlags: number;
}
