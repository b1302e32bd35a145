import type { Modes } from '@mullion/emulator';

/** The terminal that each side of the bridge plays for the other. */
export const XTERM: Modes = {
  alternateScreen: true,
  cursorVisible: false,
  autowrap: false,
  bracketedPaste: false,
  applicationCursorKeys: false,
  applicationKeypad: false,
  focusReports: false,
  synchronizedOutput: false,
  mouseTracking: 'any',
  mouseEncoding: 'sgr',
  kittyFlags: 0,
};

/** These end or stop the process by default, which is for the side that has the real terminal. */
export const SIGNAL_KEYS: readonly string[] = ['ctrl+c', 'ctrl+z'];
