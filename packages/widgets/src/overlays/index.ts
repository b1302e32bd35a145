export { Help, type HelpProps, showHelp } from './help.ts';
export { KeyHints, type KeyHintsProps } from './key-hints.ts';
export { ProgressBar, type ProgressBarProps } from './progress-bar.ts';
export { Spinner, type SpinnerProps } from './spinner.ts';
export { type ToastOptions, toast } from './toast.ts';
