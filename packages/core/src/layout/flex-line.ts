/** A child along its parent's main axis. Lengths include the border and the padding. */
export interface FlexItem {
  readonly base: number;
  /** The border and the padding. */
  readonly frame: number;
  readonly min: number;
  readonly max: number;
  readonly grow: number;
  readonly shrink: number;
}

/**
 * The lengths that fill a line, by CSS's algorithm: share out the spare room, fix the items that
 * pass a limit at that limit, and share again among the rest.
 */
export function flexLine(items: readonly FlexItem[], room: number): number[] {
  const limited = ({ min, max, frame }: FlexItem, length: number): number =>
    Math.max(frame, min, Math.min(max, length));
  const lengths = new Map(items.map((item) => [item, limited(item, item.base)]));

  const grows = sum(items, (item) => lengths.get(item)!) < room;
  const factor = (item: FlexItem): number => (grows ? item.grow : item.shrink);
  const weight = (item: FlexItem): number => factor(item) * (grows ? 1 : item.base - item.frame);

  let open = items.filter(
    (item) =>
      factor(item) > 0 &&
      (grows ? item.base <= lengths.get(item)! : item.base >= lengths.get(item)!),
  );
  const spare = (): number => {
    for (const item of open) lengths.set(item, item.base);
    return room - sum(items, (item) => lengths.get(item)!);
  };
  const initial = spare();

  while (open.length > 0) {
    // Factors that come to less than 1 take only that part of the room.
    const part = initial * Math.min(1, sum(open, factor));
    const left = spare();
    const unit =
      (sum(open, factor) < 1 && Math.abs(part) < Math.abs(left) ? part : left) /
      (sum(open, weight) || 1);
    const wanted = (item: FlexItem): number => item.base + unit * weight(item);
    const excess = (item: FlexItem): number => lengths.get(item)! - wanted(item);

    for (const item of open) lengths.set(item, limited(item, wanted(item)));
    const direction = Math.sign(sum(open, excess));
    open = open.filter((item) => direction !== 0 && Math.sign(excess(item)) !== direction);
  }
  return items.map((item) => lengths.get(item)!);
}

export function sum<Item>(items: readonly Item[], of: (item: Item) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}
