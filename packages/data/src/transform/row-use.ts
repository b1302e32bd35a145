import type { RowUse, Transform } from '../dataset/dataset.ts';

interface RowStep {
  readonly use: RowUse;
  /** The columns that it groups rows by. */
  readonly keys: readonly string[];
  /** The column that it makes, if that is its one figure. */
  readonly figure?: string | undefined;
}

const steps = new WeakMap<Transform, RowStep>();

/** Says that a transform needs the rows of a log or a table, where a chart would read series. */
export function usingRows(step: RowStep, transform: Transform): Transform {
  steps.set(transform, step);
  return transform;
}

/** The greatest need among some transforms. */
export function rowUseOf(transforms: readonly Transform[]): RowUse | undefined {
  const all = transforms.map((transform) => steps.get(transform)?.use);
  return (['overTime', 'count', 'groups'] as const).find((use) => all.includes(use));
}

export function groupKeysOf(transforms: readonly Transform[]): string[] {
  return transforms.flatMap((transform) => steps.get(transform)?.keys ?? []);
}

/** The figure that the last of them to work on rows makes. */
export function figureOf(transforms: readonly Transform[]): string | undefined {
  return transforms.flatMap((transform) => steps.get(transform) ?? []).at(-1)?.figure;
}
