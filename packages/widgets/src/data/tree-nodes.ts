import { type Content, check, is, plainText, type Rule } from '@mullion/core';

/** One entry of a tree. */
export interface TreeNode<Data = unknown> {
  readonly label: Content;
  /**
   * What tells it from every other node, even when the nodes are replaced.
   * @defaultValue its parent's key, a slash and its label, such as `'src/app'`
   */
  readonly key?: string | null | undefined;
  /** A function is called when the node is first expanded. A node with no children is a leaf. */
  readonly children?:
    | TreeNodeList<Data>
    | (() => TreeNodeList<Data> | Promise<TreeNodeList<Data>>)
    | null
    | undefined;
  /**
   * How it starts, until it is expanded or collapsed.
   * @defaultValue `false`
   */
  readonly expanded?: boolean | null | undefined;
  /** Anything of your own. */
  readonly data?: Data;
}

export type TreeNodeList<Data> = readonly TreeNode<Data>[];

/** A node in its place among those that are shown. */
export interface TreeRow<Data> {
  readonly node: TreeNode<Data>;
  readonly key: string;
  readonly parent: TreeRow<Data> | undefined;
  readonly depth: number;
  readonly isLast: boolean;
  readonly expanded: boolean;
}

export const MAX_DEPTH = 256;

const levelRule = is.array(
  is.shape(
    {
      label: is.content,
      key: is.string,
      children: is.either(is.array(), is.callback),
      expanded: is.boolean,
      data: is.anything,
    },
    { required: ['label'] },
  ),
);

const TOO_DEEP = ` must not be nested over ${MAX_DEPTH} deep, or be inside themselves.`;

export const nodesRule: Rule = {
  expected: 'an array of nodes',
  test: (value) => Array.isArray(value) && faultIn(value, 0) === undefined,
  explain: (value) => (Array.isArray(value) ? faultIn(value, 0) : undefined),
};

function faultIn(nodes: TreeNodeList<unknown>, depth: number): string | undefined {
  if (depth > MAX_DEPTH) return TOO_DEEP;
  if (!levelRule.test(nodes)) return levelRule.explain?.(nodes);

  for (const [index, node] of nodes.entries()) {
    const fault = Array.isArray(node?.children) && faultIn(node.children, depth + 1);
    if (fault) return fault === TOO_DEEP ? fault : `[${index}].children${fault}`;
  }
  return undefined;
}

/** Which nodes of a tree are expanded, and the children that have been loaded, both by key. */
export class Branches<Data> {
  readonly #expanded = new Map<string, boolean>();
  readonly #loads = new Map<string, TreeNodeList<Data> | Promise<unknown> | Error>();
  readonly #settled: (node: TreeNode<Data>, error: Error | undefined) => void;

  /** `settled` is called when a load has ended after the rows were listed, or has failed. */
  constructor(settled: (node: TreeNode<Data>, error: Error | undefined) => void) {
    this.#settled = settled;
  }

  setExpanded(key: string, expanded: boolean): void {
    this.#expanded.set(key, expanded);
    if (this.#loads.get(key) instanceof Error) this.forget(key);
  }

  forget(key: string): void {
    this.#loads.delete(key);
  }

  /** Why an expanded node has no children to show yet. */
  status({ key, expanded }: TreeRow<Data>): 'loading' | Error | undefined {
    const load = expanded ? this.#loads.get(key) : undefined;
    return load instanceof Promise ? 'loading' : load instanceof Error ? load : undefined;
  }

  /** The nodes that are not inside a collapsed one, from top to bottom. This starts their loads. */
  rows(
    nodes: TreeNodeList<Data>,
    parent?: TreeRow<Data>,
    rows: TreeRow<Data>[] = [],
  ): TreeRow<Data>[] {
    const depth = parent ? parent.depth + 1 : 0;
    const prefix = parent ? `${parent.key}/` : '';

    nodes.forEach((node, index) => {
      const key = node.key ?? prefix + plainText(node.label);
      const canExpand = node.children != null && depth < MAX_DEPTH;
      const expanded = canExpand && (this.#expanded.get(key) ?? node.expanded ?? false);
      const row = { node, key, parent, depth, isLast: index === nodes.length - 1, expanded };

      rows.push(row);
      if (expanded) this.rows(this.#childrenOf(row), row, rows);
    });
    return rows;
  }

  #childrenOf({ node, key }: TreeRow<Data>): TreeNodeList<Data> {
    if (typeof node.children !== 'function') return node.children ?? [];
    if (!this.#loads.has(key)) this.#load(key, node, node.children);

    const load = this.#loads.get(key);
    return Array.isArray(load) ? load : [];
  }

  #load(
    key: string,
    node: TreeNode<Data>,
    load: () => TreeNodeList<Data> | Promise<TreeNodeList<Data>>,
  ): void {
    let result: Promise<TreeNodeList<Data>>;
    try {
      const given = load();
      if (nodesRule.test(given)) {
        this.#loads.set(key, given as TreeNodeList<Data>);
        return;
      }
      result = Promise.resolve(given);
    } catch (thrown) {
      result = Promise.reject(thrown);
    }

    const pending: Promise<void> = result
      .then(checked)
      .catch((thrown) => (thrown instanceof Error ? thrown : new Error(String(thrown))))
      .then((outcome) => {
        // A reload since then has made this answer stale.
        if (this.#loads.get(key) !== pending) return;

        this.#loads.set(key, outcome);
        this.#settled(node, outcome instanceof Error ? outcome : undefined);
      });
    this.#loads.set(key, pending);
  }
}

function checked<Data>(nodes: TreeNodeList<Data>): TreeNodeList<Data> {
  check('The loaded children', nodes, nodesRule);
  return nodes;
}
