import type { Rect } from '../screen/geometry.ts';

/** What a widget is and holds, as plain data: for test locators, scripts and screen readers. */
export interface Description {
  /** What kind of thing it is, by its ARIA name where there is one: `'group'`, `'button'`, `'meter'`. */
  role: string;
  label?: string | undefined;
  /** Anything that JSON can hold. */
  value?: unknown;
  /** The value as it is shown or said, with its unit, where that differs from `value`. */
  valueText?: string | undefined;
  id?: string | undefined;
  focused?: boolean | undefined;
  disabled?: boolean | undefined;
  selected?: boolean | undefined;
  /** It is one of the rows that the user has marked. */
  marked?: boolean | undefined;
  expanded?: boolean | undefined;
  required?: boolean | undefined;
  /** It is waiting for a `load`. */
  busy?: boolean | undefined;
  /** Why its last `load` failed. This is shown in place of its content. */
  error?: string | undefined;
  /** The part of it that is on the screen, in the screen's coordinates. */
  bounds?: Rect | undefined;
  children: Description[];
}
