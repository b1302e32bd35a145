import { complaint, type Rule, unknownOption } from '../checks/rule.ts';

/** What a change costs: a repaint, a new natural size and a repaint, or nothing. */
export type PropertyEffect = 'paint' | 'layout' | 'nothing';

/** Declares one property of a widget. */
export interface Property<T = unknown> {
  /** What it accepts. `undefined` and `null` always mean the default. */
  readonly rule: Rule;
  /** Every instance shares it, so it must never be changed in place. */
  readonly default?: T;
  /** @defaultValue `'paint'` */
  readonly affects?: PropertyEffect;
}

/** A declaration for each property of `P` that `Inherited` does not have. */
export type PropertyTable<P, Inherited> = {
  readonly [K in Exclude<keyof P, keyof Inherited>]: undefined extends P[K]
    ? Property<P[K]>
    : Property<P[K]> & { readonly default: P[K] };
};

export type Values = Record<string, unknown>;

export const VALUES: unique symbol = Symbol('values');
export const CHANGED: unique symbol = Symbol('changed');

interface Owner {
  /** What has been set. It inherits the defaults, so that its own keys are the rest. */
  readonly [VALUES]: Values;
  [CHANGED](name: string, effect: PropertyEffect): void;
}

interface OwnerClass {
  readonly name: string;
  readonly prototype: object;
  readonly properties?: object;
}

const schemas = new WeakMap<OwnerClass, Schema>();

/** The properties of one class, inherited ones included. */
export class Schema {
  readonly properties: Map<string, Property>;
  readonly #defaults: Values;

  /** A class gets its accessors when it is first used. */
  static of(type: OwnerClass): Schema {
    let schema = schemas.get(type);
    if (!schema) {
      schema = new Schema(type);
      schemas.set(type, schema);
    }
    return schema;
  }

  private constructor(type: OwnerClass) {
    const base: OwnerClass = Object.getPrototypeOf(type);
    const own = Object.hasOwn(type, 'properties')
      ? (type.properties as Record<string, Property>)
      : {};
    const inherited = base.properties ? Schema.of(base).properties : [];

    this.properties = new Map([...inherited, ...Object.entries(own)]);
    this.#defaults = Object.fromEntries(
      [...this.properties].map(([name, each]) => [name, each.default]),
    );

    for (const [name, property] of Object.entries(own)) {
      if (name in type.prototype) {
        throw new TypeError(
          `${type.name} cannot declare the property '${name}': the name is taken.`,
        );
      }
      Object.defineProperty(type.prototype, name, accessor(name, property));
    }
  }

  /** Checks a constructor's options, and returns them as values. It leaves `others` to the caller. */
  initialValues(owner: object, options: Values, others: readonly string[] = []): Values {
    const values: Values = Object.create(this.#defaults);

    for (const name in options) {
      const property = this.properties.get(name);
      if (property) {
        if (options[name] != null) values[name] = checked(owner, name, property, options[name]);
      } else if (!others.includes(name)) {
        const known = [...others, ...this.properties.keys()];
        throw new TypeError(owner.constructor.name + unknownOption(name, known));
      }
    }
    return values;
  }

  /**
   * A subclass's field is made after the base constructor has run, and hides the accessor of the
   * same name. This takes each such field away, and keeps its value unless an option gave one.
   */
  absorbFields(owner: Owner): void {
    const fields = owner as unknown as Values;

    for (const name of Object.keys(owner)) {
      if (!this.properties.has(name)) continue;

      const value = fields[name];
      delete fields[name];
      if (!Object.hasOwn(owner[VALUES], name)) fields[name] = value;
    }
  }
}

function accessor(name: string, property: Property): PropertyDescriptor {
  const effect = property.affects ?? 'paint';

  return {
    configurable: true,
    get(this: Owner): unknown {
      return this[VALUES][name];
    },
    set(this: Owner, given: unknown): void {
      const value = given == null ? property.default : checked(this, name, property, given);
      const values = this[VALUES];
      // The same array or object counts as a change: it may have been changed in place.
      if (value === values[name] && typeof value !== 'object') return;

      values[name] = value;
      this[CHANGED](name, effect);
    },
  };
}

function checked(owner: object, name: string, { rule }: Property, value: unknown): unknown {
  if (rule.test(value)) return value;
  throw new TypeError(`${owner.constructor.name}.${name}${complaint(value, rule)}`);
}
