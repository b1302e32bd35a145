import { Widget } from './widget.ts';

/**
 * Holds other widgets: in a column, unless `flexDirection` says otherwise.
 *
 * @example new Box({ flexDirection: 'row', gap: 1, border: 'round', children: [left, right] });
 */
export class Box extends Widget {}
