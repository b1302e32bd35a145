import {
  Box,
  check,
  type Description,
  type Dispose,
  is,
  type Options,
  type Properties,
  type Rule,
  type Size,
  Text,
  textWidth,
  type View,
  Widget,
  type WidgetProps,
} from '@mullion/core';

/** Any widget with a `value`, that raises `change` when it has another. */
export type FieldControl<Input = unknown> = Widget & {
  readonly value: Input;
  /** Where there is one, it is read in place of `value`, which may no longer be on offer. */
  readonly chosen?: unknown;
  on(type: 'change', listener: () => unknown): Dispose;
};

/** What a field holds once it has passed its checks. */
export type ValidatedValue<Value, Required> = Required extends true ? NonNullable<Value> : Value;

export interface FieldProps<Input = unknown, Value = Input, Required extends boolean = boolean>
  extends WidgetProps {
  input: FieldControl<Input>;
  /**
   * Shown at the left. The labels of fields with one parent share a width.
   * @defaultValue `''`
   */
  label: string;
  /**
   * Shown under the input while there is no error.
   * @defaultValue `''`
   */
  hint: string;
  /**
   * Refuses blank text, no choice, and a box that is not ticked.
   * @defaultValue `false`
   */
  required: Required;
  /** Makes the field's value from the input's. What it throws is the error, and so is NaN. */
  parse: ((input: ValidatedValue<NoInfer<Input>, NoInfer<Required>>) => Value) | undefined;
  /** Returns what is wrong with a value, or `undefined`. */
  validate: ((value: NoInfer<ValidatedValue<Value, Required>>) => string | undefined) | undefined;
  /** Shown under the input. Checking sets it, and so can you, say from a server's answer. */
  error: string | undefined;
}

const LABEL_GAP = 2;

const controlRule: Rule = {
  expected: 'a widget with a value',
  test: (value) => value instanceof Widget && 'value' in value,
};

export interface Field<Input = unknown, Value = Input, Required extends boolean = false>
  extends FieldProps<Input, Value, Required> {}

/**
 * An input with its label, its checks and its error. It checks itself when the focus leaves after a
 * change, and then at each change for as long as it is wrong.
 *
 * @example new Field({ label: 'Port', input: new TextInput(), required: true, parse: Number });
 */
export class Field<
  Input = unknown,
  Value = Input,
  const Required extends boolean = false,
> extends Widget<FieldProps<Input, Value, Required>> {
  static override readonly properties: object = {
    input: { rule: controlRule },
    label: { rule: is.string, default: '' },
    hint: { rule: is.string, default: '' },
    required: { rule: is.boolean, default: false },
    parse: { rule: is.callback, affects: 'nothing' },
    validate: { rule: is.callback, affects: 'nothing' },
    error: { rule: is.string },
  } satisfies Record<keyof Properties<FieldProps>, unknown>;

  override flexDirection: WidgetProps['flexDirection'] = 'row';

  readonly #label = new Label(this);
  readonly #column = new Box({ flexGrow: 1 });
  /** It keeps its row while it is empty, so that an error moves nothing. */
  readonly #note = new Text({ minHeight: 1 });
  #listeners: Dispose[] = [];
  #isEdited = false;

  constructor(
    options: Options<FieldProps<Input, Value, Required>> & { input: FieldControl<Input> },
  ) {
    super(options);
    this.#adoptInput();
    this.children = [this.#label, this.#column, ...this.children];
    this.#showNote();
    this.#label.on('mouse', ({ action }) => action === 'down' && this.input.focus());
    this.on('mount', () => this.#realign());
  }

  /** The input's value, through `parse`. */
  read(): NoInfer<ValidatedValue<Value, Required>> {
    const value = this.#given();
    return (this.parse ? this.parse(value as never) : value) as ValidatedValue<Value, Required>;
  }

  /** Runs the checks, sets `error`, and returns whether all is well. */
  check(): boolean {
    this.error = this.#findError();
    return this.error === undefined;
  }

  override describe(): Description {
    const input = { ...this.input.describe(), ...(this.required && { required: true }) };
    const hasOwnLabel = !this.label || (input.role === 'checkbox' && input.label !== undefined);
    const children: Description[] = [hasOwnLabel ? input : { ...input, label: this.label }];

    if (this.error) children.push({ ...this.#note.describe(), role: 'alert', value: this.error });
    else if (this.hint) children.push(this.#note.describe());
    return { ...super.describe(), children };
  }

  protected override changed(name: string): void {
    if (name === 'input') this.#adoptInput();
    if (name === 'label' || name === 'required') this.#realign();
    if (name === 'hint' || name === 'error') this.#showNote();
  }

  #given(): unknown {
    return 'chosen' in this.input ? this.input.chosen : this.input.value;
  }

  #findError(): string | undefined {
    const value = this.#given();
    const isBlank = typeof value === 'string' ? value.trim() === '' : (value ?? false) === false;
    if (this.required && isBlank) return 'Required';

    let parsed: ValidatedValue<Value, Required>;
    try {
      parsed = this.read();
    } catch (error) {
      return (error instanceof Error ? error.message : String(error)) || 'Not valid';
    }
    return Number.isNaN(parsed) ? 'Must be a number' : this.validate?.(parsed) || undefined;
  }

  #adoptInput(): void {
    const { input } = this;
    if (!input) {
      // It has no default to go back to, so the one that there was stays.
      const [before] = this.#column.children;
      if (before) this.input = before as FieldControl<Input>;
      check('Field.input', input, controlRule);
    }
    for (const stop of this.#listeners) stop();

    this.#column.children = [input, this.#note];
    this.#listeners = [
      input.on('change', () => {
        this.#isEdited = true;
        if (this.error !== undefined) this.check();
      }),
      input.on('focus', () => this.#label.invalidate()),
      input.on('blur', () => {
        this.#label.invalidate();
        if (this.#isEdited) this.check();
        this.#isEdited = false;
      }),
    ];
  }

  #showNote(): void {
    const { error, hint } = this;
    this.#note.content = error ? { text: `✗ ${error}`, fg: 'danger' } : { text: hint, fg: 'muted' };
  }

  #realign(): void {
    for (const field of siblingsOf(this)) field.#label.invalidate('layout');
  }
}

type Labelled = Widget & { label: string; required: boolean; input: Widget };

function siblingsOf(field: Widget): Field[] {
  return (field.parent?.children ?? [field]).filter((each) => each instanceof Field);
}

class Label extends Widget {
  readonly #field: Labelled;

  constructor(field: Labelled) {
    super({ flexShrink: 0, maxWidth: '50%' });
    this.#field = field;
  }

  override measure(): Size {
    const widths = siblingsOf(this.#field).map(({ label, required }) =>
      label ? textWidth(label) + (required ? ' *'.length : 0) + LABEL_GAP : 0,
    );
    return { width: Math.max(...widths), height: 1 };
  }

  override draw(view: View): void {
    const { label, required, input } = this.#field;
    const focus = input.focused ? ({ fg: 'accent', bold: true } as const) : {};

    view
      .scope({ y: input.contentBounds.y - input.bounds.y, width: Math.max(0, view.width - 1) })
      .write(
        [
          { ...focus, text: label },
          { text: label && required ? ' *' : '', fg: 'muted' },
        ],
        {
          textOverflow: 'ellipsis',
        },
      );
  }
}
