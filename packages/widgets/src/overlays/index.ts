export {
  type AlertOptions,
  alert,
  type ConfirmOptions,
  confirm,
  type PromptOptions,
  prompt,
} from './ask.ts';
export { Dialog, type DialogButton, type DialogProps } from './dialog.ts';
export { showFullScreen } from './full-screen.ts';
export { Help, type HelpOptions, type HelpProps, showHelp } from './help.ts';
export { KeyHints, type KeyHintsProps } from './key-hints.ts';
export { Menu, type MenuProps } from './menu.ts';
export type { MenuItem } from './menu-items.ts';
export { ProgressBar, type ProgressBarProps } from './progress-bar.ts';
export { type ShowMenuOptions, showMenu } from './show-menu.ts';
export { Spinner, type SpinnerProps } from './spinner.ts';
export { type ToastOptions, toast } from './toast.ts';
