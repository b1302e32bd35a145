import { keyOf } from '@mullion/sources/store/recordings.ts';
import type { Scope } from '@mullion/sources/variables/substitute.ts';
import type { NodeSpec, PanelSpec } from '../spec.ts';

const MOST_COPIES = 100;
/** Of all that repeats in one dashboard, since repeats within repeats multiply. */
const MOST_IN_ALL = 1000;

/** A part of a file, with the values that the repeats around it give to their variables. */
export interface Copy<Model> {
  readonly model: Model;
  narrow(scope: Scope): Scope;
}

/** Makes a copy of a panel or a group for each value of its variable. */
export class Repeats {
  readonly #scope: Scope;
  readonly #names = new Set<string>();
  #room = MOST_IN_ALL;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** There is always one. Those that there is no room for become a panel that says so. */
  of(model: NodeSpec, { narrow }: Copy<unknown>): Copy<NodeSpec>[] {
    const { repeat: name } = model;
    if (name == null) return [{ model, narrow }];

    this.#names.add(name);
    const choices = narrow(this.#scope).get(name)?.choices ?? [];
    if (choices.length === 0) return [{ model, narrow }];

    const kept = choices.slice(0, Math.max(1, Math.min(MOST_COPIES, this.#room)));
    const copies = kept.map((choice) => ({
      model,
      narrow: (scope: Scope): Scope => {
        const outer = narrow(scope);
        return new Map(outer).set(name, { ...outer.get(name)!, choices: [choice], isAll: false });
      },
    }));
    this.#room -= kept.length;
    if (kept.length === choices.length) return copies;

    const unsupported = `${choices.length - kept.length} more values of ${name} are not shown. Pick fewer.`;
    const rest: PanelSpec = {
      type: 'text',
      source: [],
      options: {},
      cell: model.cell,
      height: model.cell ? null : 4,
      unsupported,
    };
    return [...copies, { model: rest, narrow }];
  }

  /** Whether other values of the variables would give the same copies. */
  holdFor(scope: Scope): boolean {
    const copiesIn = (values: Scope): string =>
      keyOf([...this.#names].map((name) => values.get(name)?.choices));
    return copiesIn(scope) === copiesIn(this.#scope);
  }
}
