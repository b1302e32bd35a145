import type { Widget } from '@mullion/core';

export type Props = Readonly<Record<string, unknown>>;

/** What the instances of one app share. */
export interface Tree {
  /** Those whose children have changed in this commit. Each is brought up to date once, at its end. */
  readonly stale: Set<Instance>;
  /** Those whose widgets have raised `change`, each with what to do once React has answered it. */
  readonly edited: Map<Instance, () => void>;
}

/** What React holds for one element. It keeps React's order of children, and widgets follow it. */
export abstract class Instance {
  /** What stands for it among its parent's children, if anything does. */
  abstract readonly widget: Widget | undefined;
  readonly tree: Tree;
  readonly children: Instance[] = [];
  parent: Instance | undefined;
  /** By `Suspense` or `Activity`. Its widget then leaves its parent, and keeps its state. */
  hidden = false;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  /** Takes new props. */
  abstract update(props: Props): void;

  /** Its first children are in place. */
  finish(): void {}

  /** Carries a change of children over to the widgets. */
  sync(): void {}

  /** React is done with it. */
  release(): void {}

  /** Asks for a `sync`, of this or of the ancestor that shows it. */
  touch(): void {
    this.tree.stale.add(this);
  }

  append(child: Instance): void {
    child.parent = this;
    this.children.push(child);
  }

  /** Adds a child or moves one: to the end, unless it goes before another. */
  insert(child: Instance, before?: Instance): void {
    const { children } = this;
    if (child.parent === this) children.splice(children.indexOf(child), 1);

    child.parent = this;
    children.splice(before ? children.lastIndexOf(before) : children.length, 0, child);
    this.touch();
  }

  remove(child: Instance): void {
    this.children.splice(this.children.indexOf(child), 1);
    child.parent = undefined;
    this.touch();
  }

  setHidden(hidden: boolean): void {
    this.hidden = hidden;
    this.parent?.touch();
  }

  protected childWidgets(): Widget[] {
    const widgets: Widget[] = [];
    for (const { widget, hidden } of this.children) if (widget && !hidden) widgets.push(widget);
    return widgets;
  }
}
