/** The last of so many indexes that passes a test which only the first ones pass, or else 0. */
export function lastFrom(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
