import { check, is, type Property, type Rule, type Widget } from '@mullion/core';
import type { Props } from './instance.ts';

export type WidgetClass = new (options?: object) => Widget;
type Values = Record<string, unknown>;
type Rules = Readonly<Record<string, Rule>>;

const declared = new WeakMap<object, Rules>();

/** The rule of each property that a class declares or inherits. */
export function rulesOf(type: object): Rules {
  let rules = declared.get(type);
  if (!rules) {
    const { properties } = type as { properties?: Record<string, Property> };
    const own = Object.entries(properties ?? {}).map(([name, { rule }]) => [name, rule]);
    rules = { ...(properties && rulesOf(Object.getPrototypeOf(type))), ...Object.fromEntries(own) };
    declared.set(type, rules!);
  }
  return rules!;
}

/** A widget whose properties can be set by name, and put back to what they would be had they never been. */
export class Settable {
  readonly widget: Widget;
  readonly #type: WidgetClass;
  /** The values that class fields gave, such as a dialog's border. */
  #fields: Values | undefined;

  constructor(type: WidgetClass, options: Props) {
    this.#type = type;
    this.widget = new type(options);

    // Until a widget is mounted, a class field hides the property, and would swallow what is set.
    const values = this.#values;
    const rules = rulesOf(type);
    for (const name of Object.keys(values)) {
      if (!Object.hasOwn(rules, name)) continue;

      this.#fields = { ...this.#fields, [name]: values[name] };
      delete values[name];
      if (options[name] == null) values[name] = this.#fields[name];
    }
  }

  get(name: string): unknown {
    return this.#values[name];
  }

  set(name: string, value: unknown): void {
    if (name in this.widget) {
      this.#values[name] = value ?? this.#startValue(name);
    } else if (value != null) {
      check(this.#type.name, { [name]: value }, is.shape(rulesOf(this.#type)));
    }
  }

  get #values(): Values {
    return this.widget as unknown as Values;
  }

  /** A constructor may pass on options of its own, so a new widget is asked, where one can be made. */
  #startValue(name: string): unknown {
    try {
      return this.#fields?.[name] ?? (new this.#type({}) as unknown as Values)[name];
    } catch {
      return undefined;
    }
  }
}
