import type { Binding, BoundKeys } from '../widget/bindings.ts';

export type Listable = Omit<BoundKeys<never>, 'handler'>;

/**
 * The described bindings of each stop on a route, without the keys that a nearer one takes first.
 * With `after`, only the sequences that go on from those keys, and of each only what is left.
 */
export function listBindings(route: readonly (readonly Listable[])[], after?: string): Binding[] {
  const taken = new Set<string>();
  const start = after === undefined ? '' : `${after} `;

  return route.flatMap((bindings) => {
    // A sequence is out of reach where a nearer stop takes its first key, as an input does.
    const nearer = new Set(after === undefined ? taken : []);
    const isFree = (key: string): boolean =>
      key.startsWith(start) && !taken.has(key) && !nearer.has(key.split(' ')[0]!);
    const listed: Binding[] = [];

    for (const { keys, description, priority } of bindings.toReversed()) {
      const free = keys.filter(isFree);
      for (const key of free) taken.add(key);
      if (!description || free.length === 0) continue;

      listed.unshift({
        keys: free.map((key) => key.slice(start.length)),
        description,
        ...(priority && { priority }),
        ...(after && { after }),
      });
    }
    return listed;
  });
}
