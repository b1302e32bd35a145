import { type Content, check, is, type Span, type Style, Text, toSpans } from '@mullion/core';
import { Instance, type Props, type Tree } from './instance.ts';
import { WidgetInstance } from './widget-instance.ts';

/** The props of a `Text` that are the style of its spans, and no property of the widget. */
const TEXT_STYLES = new Set([
  'bold',
  'dim',
  'italic',
  'underline',
  'inverse',
  'strikethrough',
  'link',
]);

/** Whether children hold no element, so that React need make nothing for them. */
export function isPlain(children: unknown): boolean {
  if (Array.isArray(children)) return children.every(isPlain);
  return children === null || (typeof children !== 'object' && typeof children !== 'function');
}

function joined(children: unknown): string {
  if (typeof children === 'string') return children;
  if (Array.isArray(children)) return children.map(joined).join('');
  return children == null || typeof children === 'boolean' ? '' : String(children);
}

/** The style that props give, which is checked here so that an error boundary can catch a mistake. */
function styleOf(props: Props, isStyle: (name: string) => boolean): Style | undefined {
  let style: Record<string, unknown> | undefined;
  for (const name in props) {
    if (props[name] != null && isStyle(name)) style = { ...style, [name]: props[name] };
  }
  if (style) check('Text', { ...style, text: '' }, is.content);
  if (props.content != null) check('Text.content', props.content, is.content);
  return style;
}

/** The text of an element: its children, or without any, its `content`. */
function contentOf({ children }: Instance, props: Props, style: Style | undefined): Content {
  if (children.length > 0) {
    return children.flatMap((child) => (child.hidden ? [] : (child as Run).spans(style)));
  }

  const given = (props.content as Content | null | undefined) ?? '';
  const content =
    props.children != null && isPlain(props.children) ? joined(props.children) : given;
  return style ? toSpans(content).map((span) => ({ ...style, ...span })) : content;
}

const isTextStyle = (name: string): boolean => TEXT_STYLES.has(name);
const isSpanStyle = (name: string): boolean => name !== 'children' && name !== 'content';

/** An outermost `Text`. All that is inside it becomes the spans of one widget. */
export class TextInstance extends WidgetInstance {
  #style: Style | undefined;

  constructor(tree: Tree, props: Props) {
    super(tree, Text, props);
    this.#style = styleOf(props, isTextStyle);
  }

  override update(props: Props): void {
    const before = this.props;
    const style = styleOf(props, isTextStyle);
    const restyled = style !== undefined || this.#style !== undefined;

    this.#style = style;
    super.update(props);
    if (restyled || props.children !== before.children || props.content !== before.content) {
      this.touch();
    }
  }

  override sync(): void {
    const content = contentOf(this, this.props, this.#style);
    const text = this.widget as Text;
    if (!isSame(content, text.content) || content === this.props.content) text.content = content;
  }

  protected override isForWidget(name: string): boolean {
    return super.isForWidget(name) && name !== 'content' && !TEXT_STYLES.has(name);
  }

  protected override withOwnOptions(options: Record<string, unknown>): Props {
    options.content = contentOf(this, this.props, this.#style);
    return options;
  }
}

/** Spans are made anew in each render, and equal ones must not cost a new measuring and painting. */
function isSame(a: Content, b: Content): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((span, at) => isSameSpan(span, b[at]));
}

function isSameSpan(a: Span | string, b: Span | string): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;

  const names = Object.keys(a) as (keyof Span)[];
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}

/** A string or a `Text` inside a `Text`. */
export class Run extends Instance {
  readonly widget = undefined;
  #props: Props;
  #style: Style | undefined;

  constructor(tree: Tree, props: Props) {
    super(tree);
    this.#props = props;
    this.#style = styleOf(props, isSpanStyle);
  }

  override update(props: Props): void {
    this.#style = styleOf(props, isSpanStyle);
    this.#props = props;
    this.touch();
  }

  override touch(): void {
    this.parent?.touch();
  }

  spans(inherited: Style | undefined): Span[] {
    const style = this.#style ? { ...inherited, ...this.#style } : inherited;
    return toSpans(contentOf(this, this.#props, style));
  }
}
