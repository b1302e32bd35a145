// What the `mullion` command needs of the harness beyond its public API.
export { copyOf, type ScreenGrid, wholeOf } from './cell-grid.ts';
export { type Driver, SECRET_ACTION } from './driver.ts';
export { descendants, describeApp, escapeRegExp, findText } from './find.ts';
export { DRIVER } from './region.ts';
export { formatSnapshot } from './snapshot/format.ts';
export { takeSnapshot } from './snapshot/take.ts';
