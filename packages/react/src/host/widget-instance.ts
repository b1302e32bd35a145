import { isDeepStrictEqual } from 'node:util';
import { check, type Dispose, is, type UiEvent, type Widget } from '@mullion/core';
import { eventTypeOf, HANDLER_NAME, warnOfHandler } from './handlers.ts';
import { Instance, type Props, type Tree } from './instance.ts';
import { rulesOf, Settable, type WidgetClass } from './properties.ts';

type Handler = (event: UiEvent) => unknown;

/** An element that is a widget: its props are properties and listeners, and its children are the widget's. */
export class WidgetInstance extends Instance {
  protected props: Props;
  readonly #type: WidgetClass;
  /** Made in `finish`, since a constructor takes the children with the other options. */
  #target!: Settable;
  #listeners: Map<string, Dispose> | undefined;
  /** Those of the widget's children that are React's. It may have others of its own. */
  #placed: readonly Widget[] = [];
  /** The property that a prop is being written to. */
  #writing: string | undefined;

  constructor(tree: Tree, type: WidgetClass, props: Props) {
    super(tree);
    this.#type = type;
    this.props = props;
  }

  get widget(): Widget {
    return this.#target.widget;
  }

  override finish(): void {
    const { props } = this;
    const options: Record<string, unknown> = {};
    const handlers: string[] = [];

    for (const name in props) {
      if (props[name] == null || !this.isForWidget(name)) continue;
      if (this.#isHandler(name)) handlers.push(name);
      else options[name] = props[name];
    }
    this.#placed = this.childWidgets();
    if (this.#placed.length > 0) options.children = this.#placed;

    this.#target = new Settable(this.#type, this.withOwnOptions(options));
    for (const name of handlers) this.#listen(name);
    if (props.autoFocus) this.widget.focus();
  }

  override update(props: Props): void {
    const before = this.props;
    this.props = props;

    for (const name in before) if (!(name in props)) this.#change(name, before[name]);
    for (const name in props) if (props[name] !== before[name]) this.#change(name, before[name]);
    if (props.autoFocus && !before.autoFocus) this.widget.focus();
  }

  override sync(): void {
    const wanted = this.childWidgets();
    const placed = this.#placed;
    if (wanted.length === placed.length && wanted.every((each, at) => each === placed[at])) return;

    const ours = new Set(placed);
    const { children } = this.widget;
    const first = children.findIndex((child) => ours.has(child));
    const others = children.filter((child) => !ours.has(child));
    const at = first < 0 ? others.length : first;

    this.#placed = wanted;
    this.widget.children = others.slice(0, at).concat(wanted, others.slice(at));
  }

  override release(): void {
    for (const stop of this.#listeners?.values() ?? []) stop();
    this.tree.edited.delete(this);
  }

  /** Whether a prop is a property or a handler, and not one that the adapter reads. */
  protected isForWidget(name: string): boolean {
    return name !== 'children' && name !== 'ref' && name !== 'autoFocus';
  }

  /** Adds to the constructor's options what no prop gives as it is. */
  protected withOwnOptions(options: Record<string, unknown>): Props {
    return options;
  }

  protected write(name: string, value: unknown): void {
    this.#writing = name;
    try {
      this.#target.set(name, value);
    } finally {
      this.#writing = undefined;
    }
  }

  #isHandler(name: string): boolean {
    return HANDLER_NAME.test(name) && !Object.hasOwn(rulesOf(this.#type), name);
  }

  #change(name: string, before: unknown): void {
    const value = this.props[name];
    if (!this.isForWidget(name) || (value == null && before == null)) return;

    if (this.#isHandler(name)) this.#listen(name);
    else if (!this.#isOutdated(name, value, before)) this.write(name, value);
  }

  /** A literal is new in each render, and must not undo what the user did, such as sorting a table. */
  #isOutdated(name: string, value: unknown, before: unknown): boolean {
    return (
      typeof value === 'object' &&
      this.#target.get(name) !== before &&
      isDeepStrictEqual(value, before)
    );
  }

  /** One listener serves all the functions that a prop is given in turn. */
  #listen(name: string): void {
    const handler = this.props[name];
    if (handler != null) check(`${this.#type.name}.${name}`, handler, is.callback);
    this.#listeners ??= new Map();
    if (this.#listeners.has(name)) return;

    warnOfHandler(this.#type, name);
    const stop = this.widget.on(eventTypeOf(name) as 'mount', (event) => this.#handle(name, event));
    this.#listeners.set(name, stop);
  }

  #handle(name: string, event: UiEvent): unknown {
    const handler = this.props[name] as Handler | null | undefined;
    // An event that reports the very prop being written tells its giver nothing.
    if (!handler || (this.#writing !== undefined && this.#writing in event)) return;

    if (event.type === 'change') this.tree.edited.set(this, () => this.#control(event));
    return handler(event);
  }

  /** Where a prop gives what a `change` reported, the prop has the last word. */
  #control(event: UiEvent): void {
    for (const name of Object.keys(event)) {
      const value = this.props[name];
      if (value !== undefined && !isDeepStrictEqual(value, this.#target.get(name))) {
        this.write(name, value);
      }
    }
  }
}
