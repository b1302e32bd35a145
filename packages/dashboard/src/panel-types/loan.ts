const loans = new WeakMap<object, unknown>();

/** Sets a widget's properties for a while, and gives back the values that it had. */
export class Loan<Target extends object> {
  readonly #target: Target;
  readonly #own = new Map<keyof Target, unknown>();

  static of<Target extends object>(target: Target): Loan<Target> {
    if (!loans.has(target)) loans.set(target, new Loan(target));
    return loans.get(target) as Loan<Target>;
  }

  private constructor(target: Target) {
    this.#target = target;
  }

  /** What the widget has of its own, lent out or not. */
  own<Key extends keyof Target>(key: Key): Target[Key] {
    return this.#own.has(key) ? (this.#own.get(key) as Target[Key]) : this.#target[key];
  }

  /** Without a value, the widget has its own again. */
  set<Key extends keyof Target>(key: Key, value: Target[Key] | null | undefined): void {
    if (value == null && !this.#own.has(key)) return;

    const own = this.own(key);
    if (value == null) this.#own.delete(key);
    else this.#own.set(key, own);
    this.#target[key] = value ?? own;
  }

  end(): void {
    for (const key of this.#own.keys()) this.set(key, undefined);
  }
}
