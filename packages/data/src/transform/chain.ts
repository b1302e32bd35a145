import type { Transform } from '../dataset/dataset.ts';

/** One step that takes several in turn. */
export function chain(steps: readonly Transform[]): Transform {
  return (datasets) => steps.reduce((sofar, step) => step(sofar), datasets);
}
