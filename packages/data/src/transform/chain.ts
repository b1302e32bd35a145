import type { Dataset, Transform } from '../dataset/dataset.ts';

/** One step that takes several in turn. A notice about the data stays with what is made of it. */
export function chain(steps: readonly Transform[]): Transform {
  return (datasets, context) =>
    steps.reduce((sofar, step) => keepNotices(sofar, step(sofar, context)), datasets);
}

function keepNotices(before: readonly Dataset[], after: readonly Dataset[]): readonly Dataset[] {
  const [first] = after;
  if (!first || !before.some(({ notices }) => notices)) return after;

  const lost = new Set(before.flatMap(({ notices }) => notices ?? []));
  for (const notice of after.flatMap(({ notices }) => notices ?? [])) lost.delete(notice);
  if (lost.size === 0) return after;

  return after.with(0, { ...first, notices: [...lost, ...(first.notices ?? [])] });
}
