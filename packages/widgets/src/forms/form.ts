import {
  type Description,
  is,
  type Options,
  type Properties,
  type Rule,
  type Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { Button } from './button.ts';
import { ButtonRow } from './button-row.ts';
import { Field } from './field.ts';
import { ScrollableContainer } from './scrollable-container.ts';

/** What a form needs of a `Field`, whatever its types. */
export type AnyField = Widget & { readonly input: Widget; read(): unknown; check(): boolean };

export type FormFields = Readonly<Record<string, AnyField>>;

/** The value of each field, under its name. */
export type FormValues<F extends FormFields> = {
  -readonly [K in keyof F]: ReturnType<F[K]['read']>;
};

export interface FormProps<F extends FormFields = FormFields> extends WidgetProps {
  /**
   * Each under the name that its value will have. They are shown in order, before any children.
   * @defaultValue `{}`
   */
  fields: F;
  /** @defaultValue `'Submit'` */
  submitLabel: string;
  /** With it, there is a second button, which raises `cancel`. */
  cancelLabel: string | undefined;
}

export interface FormEvents<F extends FormFields> extends WidgetEvents {
  /** The form was submitted, and every field has passed its checks. */
  submit: { readonly values: FormValues<F> };
  cancel: Record<never, never>;
}

const fieldsRule: Rule = {
  expected: 'an object of Fields, each a different one',
  test(value) {
    const fields = is.object.test(value) ? Object.values(value as object) : [undefined];
    return fields.every((each) => each instanceof Field) && new Set(fields).size === fields.length;
  },
};

export interface Form<F extends FormFields = FormFields> extends FormProps<F> {}

/**
 * Fields and a button that submits them. The types of its values follow from its fields.
 *
 * @example
 * const form = new Form({ fields: { host: new Field({ label: 'Host', input: new TextInput() }) } });
 * form.on('submit', ({ values }) => connect(values.host));
 */
export class Form<F extends FormFields = FormFields> extends ScrollableContainer<
  FormProps<F>,
  FormEvents<F>
> {
  static override readonly properties: Properties<FormProps> = {
    fields: { rule: fieldsRule, default: Object.freeze({}) },
    submitLabel: { rule: is.string, default: 'Submit' },
    cancelLabel: { rule: is.string },
  };
  static override readonly eventTypes: readonly string[] = ['submit', 'cancel'];

  readonly #submit = new Button({ kind: 'primary' });
  readonly #cancel = new Button();
  readonly #buttons = new ButtonRow();
  #shown: readonly Widget[] = [];

  constructor(options?: Options<FormProps<F>>) {
    super(options);
    this.#showButtons();
    this.#showFields();

    this.#submit.on('press', () => this.submit());
    this.#cancel.on('press', () => this.emit('cancel'));
    this.bind('enter', () => void this.submit(), { description: 'submit', priority: -1 });
  }

  /**
   * What the fields hold now, checked or not. It throws what a field's `parse` throws, unless the
   * field is hidden or disabled: the user cannot mend that one, so its value is `undefined`.
   */
  values(): FormValues<F> {
    const entries = Object.entries(this.fields).map(([name, field]) => [name, read(field)]);
    return Object.fromEntries(entries);
  }

  /**
   * Checks the fields. If all pass it raises `submit` and returns true, and if not, it gives the
   * focus to the first that is wrong. A field that is hidden or disabled is not checked.
   */
  submit(): boolean {
    const [wrong] = Object.values(this.fields).filter((field) => inUse(field) && !field.check());

    if (wrong) {
      wrong.input.focus();
      wrong.scrollIntoView();
    } else {
      this.emit('submit', { values: this.values() });
    }
    return !wrong;
  }

  override describe(): Description {
    return { ...super.describe(), role: 'form' };
  }

  protected override changed(name: string): void {
    if (name === 'fields') this.#showFields();
    if (name === 'submitLabel' || name === 'cancelLabel') this.#showButtons();
  }

  protected override childrenChanged(): void {
    super.childrenChanged();
    if (this.children.at(-1) !== this.#buttons) this.add(this.#buttons);
  }

  #showFields(): void {
    const others = this.children.filter(
      (child) => child !== this.#buttons && !this.#shown.includes(child),
    );
    this.#shown = Object.values(this.fields);
    this.children = [...this.#shown, ...others, this.#buttons];
  }

  #showButtons(): void {
    this.#submit.label = this.submitLabel;
    this.#cancel.label = this.cancelLabel ?? '';
    this.#buttons.children =
      this.cancelLabel === undefined ? [this.#submit] : [this.#cancel, this.#submit];
  }
}

function inUse(field: AnyField): boolean {
  return [field, field.input].every(({ visible, disabled }) => visible && !disabled);
}

function read(field: AnyField): unknown {
  try {
    return field.read();
  } catch (error) {
    if (inUse(field)) throw error;
    return undefined;
  }
}
