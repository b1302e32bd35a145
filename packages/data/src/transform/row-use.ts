import type { RowUse, Transform } from '../dataset/dataset.ts';

const uses = new WeakMap<Transform, RowUse>();

/** Says that a transform needs the rows of a log or a table, where a chart would read series. */
export function usingRows(use: RowUse, transform: Transform): Transform {
  uses.set(transform, use);
  return transform;
}

/** The greatest need among some transforms. */
export function rowUseOf(transforms: readonly Transform[]): RowUse | undefined {
  const all = transforms.map((transform) => uses.get(transform));
  return (['overTime', 'count', 'groups'] as const).find((use) => all.includes(use));
}
