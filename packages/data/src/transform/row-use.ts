import type { RowUse, Transform } from '../dataset/dataset.ts';

const uses = new WeakMap<Transform, { use: RowUse; keys: readonly string[] }>();

/** Says that a transform needs the rows of a log or a table, where a chart would read series. */
export function usingRows(use: RowUse, keys: readonly string[], transform: Transform): Transform {
  uses.set(transform, { use, keys });
  return transform;
}

/** The greatest need among some transforms. */
export function rowUseOf(transforms: readonly Transform[]): RowUse | undefined {
  const all = transforms.map((transform) => uses.get(transform)?.use);
  return (['overTime', 'count', 'groups'] as const).find((use) => all.includes(use));
}

/** The columns that they group rows by. */
export function groupKeysOf(transforms: readonly Transform[]): string[] {
  return transforms.flatMap((transform) => uses.get(transform)?.keys ?? []);
}
