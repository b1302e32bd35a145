import type { Link, Settings, Transform } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import type { QuerySpec } from '@mullion/sources/query/query.ts';
import type { Feed } from '@mullion/sources/source/source.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import type { Scope } from '@mullion/sources/variables/substitute.ts';
import type { PanelType, Presentation } from '../panel-types/panel-type.ts';
import type { AnnotationSource } from './annotations.ts';

/** All that a panel does with data, with the values of the variables filled in. */
export interface ResolvedPanel {
  /** With none, the widget has all that it shows already. */
  readonly queries: readonly QuerySpec[];
  readonly transforms: readonly Transform[];
  readonly presentation: Presentation;

  /** Left out, it is the one that fills the panel's widget. */
  readonly type?: PanelType | undefined;
  /** Whether that is a user's own. */
  readonly isPlugin?: boolean | undefined;
  /** Why nothing is asked or shown. */
  readonly obstacle?: Health | undefined;
  readonly annotations?: readonly AnnotationSource[] | undefined;
  readonly settings?: Settings | undefined;
  readonly overrides?: readonly Override[] | undefined;
  /** Puts the values of variables in the name of a column. */
  readonly substitute?: ((text: string) => string) | undefined;
  /** The start of a time range of its own, and how far back its range is moved. */
  readonly from?: string | undefined;
  readonly shift?: string | undefined;
  /** With the values of the variables for this copy of the panel. */
  readonly links?: { readonly own: readonly Link[]; readonly scope: Scope } | undefined;
  /** What alerts' commands get in place of the title that is shown. */
  readonly titleForCommands?: string | undefined;
  readonly description?: string | undefined;
  /** The same for all the panels that were built from a file together. */
  readonly revision?: object | undefined;
}

/** The option by which a file gives a panel all of this, in place of its `source`. */
export const RESOLVED: unique symbol = Symbol('resolved');

/** The `query` of a feed's datasets: its label, if no other has it, or else A, B and so on. */
export function idOf(feeds: readonly Pick<Feed, 'selection'>[], index: number): string {
  const { label } = feeds[index]!.selection;
  const isOwn = feeds.filter(({ selection }) => selection.label === label).length === 1;
  return (isOwn && label) || (index < 26 ? String.fromCharCode(65 + index) : `${index + 1}`);
}
