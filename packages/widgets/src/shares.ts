/** One of the lengths that some room is divided into. */
export interface Share {
  /** Its part of what is left when those with no weight have had their `min`. */
  readonly weight: number;
  readonly min: number;
  readonly max: number;
}

/** Divides room into whole cells with none left over, unless the limits forbid it. */
export function divide(room: number, shares: readonly Share[]): number[] {
  const exact = shares.map((share) => share.min);
  let open = [...shares.keys()].filter((index) => shares[index]!.weight > 0);
  let left = room - sum(shares.map((share) => (share.weight > 0 ? 0 : share.min)));

  // As in flexbox, those that hit a limit are settled first, and the others divide the rest again.
  while (open.length > 0) {
    const weights = sum(open.map((index) => shares[index]!.weight));
    const excess = open.map((index) => {
      const { weight, min, max } = shares[index]!;
      const fair = left * (weight / weights);
      exact[index] = Math.max(min, Math.min(max, fair));
      return exact[index] - fair;
    });

    const side = Math.sign(sum(excess));
    const settled = open.filter((_, at) => side === 0 || Math.sign(excess[at]!) === side);
    left -= sum(settled.map((index) => exact[index]!));
    open = open.filter((index) => !settled.includes(index));
  }

  // Edges are rounded and lengths are not, so that the errors do not add up.
  let edge = 0;
  return exact.map((length) => {
    const start = Math.round(edge + 1e-6);
    edge += length;
    return Math.round(edge + 1e-6) - start;
  });
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
