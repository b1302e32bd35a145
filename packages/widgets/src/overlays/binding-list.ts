import {
  type Binding,
  type Description,
  type Dispose,
  is,
  type Options,
  type Properties,
  Widget,
  type WidgetProps,
} from '@mullion/core';

export interface BindingListProps extends WidgetProps {
  /** Left out, they are those in force, and they follow the focus. */
  bindings: readonly Binding[] | undefined;
}

const bindingRule = is.shape(
  { keys: is.array(is.string), description: is.string },
  { required: ['keys', 'description'] },
);

export interface BindingList extends BindingListProps {}

/** What `KeyHints` and `Help` share: bindings to show, kept up to date. */
export abstract class BindingList extends Widget<BindingListProps> {
  static override readonly properties: Properties<BindingListProps> = {
    bindings: { rule: is.array(bindingRule), affects: 'layout' },
  };

  constructor(options?: Options<BindingListProps>) {
    super(options);

    let stop: Dispose | undefined;
    this.on('mount', () => {
      stop = this.app?.on('bindingsChange', () => this.invalidate('layout'));
    });
    this.on('unmount', () => stop?.());
  }

  override describe(): Description {
    const children = this.listed().map(({ keys, description }) => ({
      role: 'listitem',
      label: description,
      value: keys,
      children: [],
    }));
    return { ...super.describe(), role: 'list', children };
  }

  /** @internal */
  protected listed(): readonly Binding[] {
    return this.bindings ?? this.app?.bindings() ?? [];
  }
}
