// How one description is put into words.
import type { Description } from '../../widget/description.ts';

/** Lines, blocks, shapes, Braille and bullets: a screen reader would name each of them. */
const DRAWING = /[\u2500-\u25ff\u2800-\u28ff•·]+/g;

/** Roles that are said otherwise than they are spelt. Some are plain from where they stand. */
const ROLE_NAMES: Readonly<Record<string, string>> = {
  combobox: 'combo box',
  img: 'image',
  listbox: 'list',
  listitem: '',
  menuitem: '',
  meter: '',
  option: '',
  progressbar: 'progress bar',
  radio: 'radio button',
  radiogroup: 'radio group',
  row: '',
  status: '',
  tablist: 'tabs',
  text: '',
  textbox: 'text field',
  treeitem: '',
};

/** The `value` of these is for programs. What it means is in their states or their children. */
const UNSAID_VALUES = /^(?:checkbox|menuitem|option|radio|radiogroup|treeitem)$/;

export function withoutDrawing(text: string): string {
  return text.replace(DRAWING, ' ').replace(/\s+/g, ' ').trim();
}

/** Its label, its role and its states: `Name, text field, required`. */
export function nameOf(part: Description): string {
  const { role, label = '', value, required, disabled, busy, selected } = part;
  const details = (role === 'treeitem' ? value : undefined) as
    | { level: number; expanded?: boolean }
    | undefined;
  const expanded = part.expanded ?? details?.expanded;
  const isSecret = role === 'textbox' && value === undefined;

  const words = [
    withoutDrawing(label),
    isSecret ? 'password field' : (ROLE_NAMES[role] ?? role),
    role === 'checkbox' && (value ? 'checked' : 'not checked'),
    details && `level ${details.level}`,
    expanded !== undefined && (expanded ? 'expanded' : 'collapsed'),
    required && 'required',
    disabled && 'unavailable',
    busy && 'loading',
    part.marked && 'marked',
    selected && 'selected',
  ];
  return words.filter(Boolean).join(', ');
}

/** What it holds, which may be several lines. */
export function contentsOf({ role, label, value, valueText }: Description): string {
  if (valueText !== undefined) return valueText;
  if (UNSAID_VALUES.test(role) || (label && value === label && !/box$/.test(role))) return '';
  if (role === 'textbox' && value === '') return 'blank';
  if (role === 'combobox' && value === undefined) return 'nothing chosen';
  return inWords(value);
}

/** Any data, for widgets that give no `valueText`. */
function inWords(value: unknown): string {
  if (value === undefined) return '';
  if (value === null) return 'no value';
  if (Array.isArray(value)) return value.map(inWords).join(', ');
  if (typeof value !== 'object') return String(value);

  return Object.entries(value)
    .map(([name, each]) => `${name} ${inWords(each)}`)
    .join(', ');
}
