import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check, type Rule } from '../checks/rule.ts';
import type { Property } from './properties.ts';
import { Widget } from './widget.ts';

export type WidgetClass = new (options: never) => Widget;

export type PropertyValue<Declaration> = Declaration extends { rule: Rule<infer T> } ? T : never;

/** It maps the table's own keys, so that an editor shows the comment on each declaration. */
export type PropertyValues<Table> = {
  -readonly [K in keyof Table]:
    | PropertyValue<Table[K]>
    | (Table[K] extends { default: unknown } ? never : undefined);
};

export type WidgetClassWith<Base extends WidgetClass, Added> = Omit<Base, 'prototype'> &
  (new (
    options?: NonNullable<ConstructorParameters<Base>[0]> & Options<Added>,
  ) => InstanceType<Base> & Added);

const baseRule: Rule = {
  expected: 'Widget or a class that extends it',
  test: (value) => value === Widget || (value as typeof Widget)?.prototype instanceof Widget,
};

const declarationRule = is.shape(
  { rule: is.object, default: is.anything, affects: is.oneOf('paint', 'layout', 'nothing') },
  { required: ['rule'] },
);

/**
 * A class to extend, that adds properties to another. Each is declared once: its type follows from
 * its rule, and it becomes a checked constructor option and an accessor.
 *
 * @example
 * class Meter extends withProperties(Widget, { fraction: { rule: is.number(), default: 0 } }) {}
 */
export function withProperties<
  Base extends WidgetClass,
  const Table extends { readonly [K in keyof Table]: Property<PropertyValue<Table[K]>> },
>(base: Base, properties: Table): WidgetClassWith<Base, PropertyValues<Table>> {
  check('withProperties: base', base, baseRule);
  check('withProperties: properties', properties, is.object);

  for (const [name, property] of Object.entries<Property>(properties)) {
    check(`withProperties: ${name}`, property, declarationRule);
    if (property.default !== undefined)
      check(`withProperties: ${name}.default`, property.default, property.rule);
  }

  class Extension extends (base as unknown as typeof Widget) {
    static override readonly properties = properties;
  }
  // Errors name the class.
  return Object.defineProperty(Extension, 'name', { value: base.name }) as never;
}
