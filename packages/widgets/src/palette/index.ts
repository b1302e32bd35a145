export { type FilePickerOptions, showFilePicker } from './file-picker.ts';
export { type PaletteEntry, type PaletteOptions, showPalette } from './palette.ts';
export { type PickerChoice, type PickerOptions, showPicker } from './picker.ts';
