import {
  check,
  type Description,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  plainText,
  type Size,
  type Span,
  type TextRun,
  type TextStyle,
  textWidth,
  toSpans,
  type View,
} from '@mullion/core';
import { shorten } from '../quantity.ts';
import { RowPicker, type RowPickerEvents, type RowPickerProps } from './row-picker.ts';
import { highlighted, oneLine } from './row-text.ts';
import { Branches, nodesRule, type TreeNode, type TreeRow } from './tree-nodes.ts';

export interface TreeProps<Data = unknown> extends RowPickerProps {
  /**
   * The nodes at the top. When they are replaced, what was expanded, loaded and selected stays so.
   * @defaultValue `[]`
   */
  nodes: readonly TreeNode<Data>[];
}

export interface TreeEvents<Data = unknown> extends RowPickerEvents {
  /** Another node is selected, or none. */
  select: { readonly node: TreeNode<Data> | undefined };
  /** Enter was pressed on a node, or it was double-clicked. */
  activate: { readonly node: TreeNode<Data> };
  /** A node has been expanded or collapsed. */
  toggle: { readonly key: string; readonly expanded: boolean };
  /** A node's children could not be loaded. Its row says why, and expanding it again tries again. */
  loadError: { readonly node: TreeNode<Data>; readonly error: Error };
}

/** The cells that each level is set in by, which is also the width of a node's marker. */
const INDENT = 2;

export interface Tree<Data> extends TreeProps<Data> {}

/**
 * Nodes to expand, collapse and select from. Children can be loaded when they are first asked for.
 *
 * @example
 * new Tree({ nodes: [{ label: 'pods', children: async () => [{ label: await firstPod() }] }] });
 */
export class Tree<Data = unknown> extends RowPicker<
  TreeRow<Data>,
  TreeProps<Data>,
  TreeEvents<Data>
> {
  static override readonly properties: Properties<TreeProps, RowPickerProps> = {
    nodes: { rule: nodesRule, default: [] },
  };
  static override readonly eventTypes: readonly string[] = [
    'select',
    'activate',
    'toggle',
    'loadError',
  ];

  readonly #branches = new Branches<Data>((node, error) => {
    this.refresh();
    if (error) this.emit('loadError', { node, error });
  });
  #widest = 0;

  constructor(options?: Options<TreeProps<Data>>) {
    super(options);
    this.bind(['left', 'right'], ({ key }) => (key === 'left' ? this.#goOut() : this.#goIn()), {
      description: 'fold',
      priority: -1,
    });
    this.bind('space', () => this.#toggle(this.selectedRow()), { when: () => !this.markable });
    this.on('mouse', (event) => this.#clickMarker(event));
  }

  /** The selected node. */
  get selected(): TreeNode<Data> | undefined {
    return this.selectedRow()?.node;
  }

  /** Shows the children of the node with a key, now or once that node is shown. */
  expand(key: string): void {
    check('Tree.expand: key', key, is.string);
    this.#setExpanded(key, true);
  }

  /** Hides the children of a node. If the selection is among them, it goes to the node. */
  collapse(key: string): void {
    check('Tree.collapse: key', key, is.string);

    for (let row = this.selectedRow()?.parent; row; row = row.parent) {
      if (row.key === key) this.selectedKey = key;
    }
    this.#setExpanded(key, false);
  }

  /** Forgets the children that were loaded for a node, so that they are asked for again. */
  reload(key: string): void {
    check('Tree.reload: key', key, is.string);
    this.#branches.forget(key);
    this.refresh();
  }

  override measure(room: Size): Size {
    for (const row of this.unmeasuredRows()) {
      this.#widest = Math.max(this.#widest, textWidth(this.#line(row)));
    }

    const width =
      this.shownRows().length > 0 ? this.markWidth() + this.#widest : textWidth(this.emptyText);
    return { width: Math.min(room.width, width), height: this.heightIn(room.height) };
  }

  override describe(): Description {
    return { ...super.describe(), role: 'tree' };
  }

  protected override arrangeRows(): readonly TreeRow<Data>[] {
    this.#widest = 0;
    return this.#branches.rows(this.nodes);
  }

  protected override keyOf(row: TreeRow<Data>): string {
    return row.key;
  }

  protected override drawRow(view: View, row: TreeRow<Data>, style: TextStyle | undefined): void {
    const line = shorten(this.#line(row), view.width);
    view.write(style ? highlighted(line, style) : line);
  }

  protected override describeRow({ node, depth, expanded }: TreeRow<Data>): Description {
    const value = { level: depth + 1, ...(node.children && { expanded }) };
    return { role: 'treeitem', label: plainText(node.label), value, children: [] };
  }

  protected override rowText({ node, depth }: TreeRow<Data>): string {
    return ' '.repeat(depth * INDENT) + plainText(oneLine(node.label));
  }

  protected override rowRuns(row: TreeRow<Data>, line: number): TextRun[] {
    const start = row.depth * INDENT;
    return [{ x: start + INDENT, line, start, end: this.rowText(row).length }];
  }

  /** Indents show how several nodes are related, and mean nothing before one. */
  protected override copied(text: string): string {
    return text.includes('\n') ? text : text.trimStart();
  }

  protected override actsOn(row: TreeRow<Data>): boolean {
    return row.node.children != null || super.actsOn(row);
  }

  protected override announce(type: 'select' | 'activate', row: TreeRow<Data> | undefined): void {
    if (type === 'select') {
      this.emit(type, { node: row?.node });
    } else if (row && !this.emit(type, { node: row.node }).defaultPrevented) {
      this.#toggle(row);
    }
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'nodes') this.refresh();
  }

  /** The guides, the marker, the label, and how the loading of the children is going. */
  #line(row: TreeRow<Data>): Span[] {
    const { node, expanded } = row;
    let guides = row.parent ? (row.isLast ? '└─' : '├─') : '';
    for (let above = row.parent; above?.parent; above = above.parent) {
      guides = (above.isLast ? '  ' : '│ ') + guides;
    }
    if (!node.children) guides += row.parent ? '─ ' : '  ';

    const marker = node.children ? (expanded ? '▾ ' : '▸ ') : '';
    const line: Span[] = [
      { text: guides, fg: 'border' },
      { text: marker, fg: 'accent' },
      ...toSpans(oneLine(node.label)),
    ];

    const status = this.#branches.status(row);
    if (status === 'loading') line.push({ text: '  loading…', fg: 'muted' });
    else if (status)
      line.push(...toSpans(oneLine({ text: `  ✗ ${status.message}`, fg: 'danger' })));
    return line;
  }

  #setExpanded(key: string, expanded: boolean): void {
    const was = this.shownRows().find((row) => row.key === key)?.expanded;
    this.#branches.setExpanded(key, expanded);
    this.refresh();
    if (was !== expanded) this.emit('toggle', { key, expanded });
  }

  #toggle(row: TreeRow<Data> | undefined): boolean {
    if (!row?.node.children) return false;

    if (row.expanded) this.collapse(row.key);
    else this.expand(row.key);
    return true;
  }

  #goIn(): boolean {
    const row = this.selectedRow();
    if (!row?.expanded) return this.#toggle(row);

    if (this.shownRows()[this.selectedIndex() + 1]?.parent === row) this.moveSelection(1);
    return true;
  }

  #goOut(): boolean {
    const row = this.selectedRow();
    if (row?.expanded) return this.#toggle(row);

    if (row?.parent) this.selectIndex(this.shownRows().indexOf(row.parent));
    return row?.parent !== undefined;
  }

  #clickMarker(event: MouseEvent): void {
    // The second click of a double click toggles the node by activating it.
    if (event.action !== 'click' || event.button !== 'left' || event.clicks === 2) return;

    const row = this.shownRows()[this.indexAt(event)];
    const level = Math.floor((event.localX - this.markWidth()) / INDENT);
    if (row && level === row.depth) this.#toggle(row);
  }
}
