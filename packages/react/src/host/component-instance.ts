import { replaceElements } from './element-props.ts';
import type { Props, Tree } from './instance.ts';
import type { WidgetClass } from './properties.ts';
import { Slot } from './slot.ts';
import { WidgetInstance } from './widget-instance.ts';

export type ComponentProps = {
  readonly type: WidgetClass;
  /** The props as they were written. */
  readonly given: Props;
  /** The names of those that hold elements. Each element is rendered in a slot, among the children. */
  readonly slotted: readonly string[];
};

/** What `component` renders: a widget of any class, whose props may hold elements. */
export class ComponentInstance extends WidgetInstance {
  #slotted: readonly string[];
  /** What was last written to the slotted properties. */
  #filled: Props = {};

  constructor(tree: Tree, { type, given, slotted }: ComponentProps) {
    super(tree, type, given);
    this.#slotted = slotted;
  }

  override update(props: Props): void {
    const { given, slotted } = props as ComponentProps;
    this.#slotted = slotted;
    super.update(given);
    if (slotted.length > 0) this.touch();
    else this.#filled = {};
  }

  override sync(): void {
    const before = this.#filled;
    for (const [name, value] of Object.entries(this.#fill())) {
      if (value !== before[name]) this.write(name, value);
    }
    super.sync();
  }

  protected override isForWidget(name: string): boolean {
    return super.isForWidget(name) && !this.#slotted.includes(name);
  }

  protected override withOwnOptions(options: Record<string, unknown>): Props {
    return Object.assign(options, this.#fill());
  }

  #fill(): Props {
    if (this.#slotted.length === 0) return {};

    const slots = new Map<string | undefined, Slot>();
    for (const child of this.children)
      if (child instanceof Slot) slots.set(child.props.path, child);

    this.#filled = replaceElements(this.props, (_, path) => slots.get(path)!.resolve())!;
    return this.#filled;
  }
}
