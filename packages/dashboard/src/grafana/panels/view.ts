import type { Transform } from '@mullion/data/dataset/dataset.ts';
import type { PanelSpec } from '../../spec.ts';
import type { Json } from '../json.ts';
import type { Queries } from '../queries.ts';

/** How a panel shows its data. */
export type View = Pick<
  PanelSpec,
  'type' | 'options' | 'settings' | 'overrides' | 'presentation'
> & {
  /** What the widget needs done after the panel's own transformations. */
  readonly finishing?: readonly Transform[];
};

/** Translates one type of panel. */
export type Viewer = (panel: Json, queries: Queries, timeZone: string) => View;
