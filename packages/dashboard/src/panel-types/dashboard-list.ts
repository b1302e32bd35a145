import type { Content, MouseEvent, Options, WidgetProps } from '@mullion/core';
import type { Link } from '@mullion/data/dataset/dataset.ts';
import { List } from '@mullion/widgets';
import type { PanelType } from './panel-type.ts';

interface LinkItem {
  readonly key: string;
  readonly content: Content;
  open(): unknown;
}

/** Which of the listed dashboards a panel has, and what its links carry. */
export interface DashboardSearch extends Pick<Link, 'keepsTime' | 'keepsVariables'> {
  /** A part of their titles. */
  readonly query: string;
  readonly tags: readonly string[];
  readonly limit: number;
}

/** A list whose items open on Enter, or on one click as links do. */
export class LinkList extends List<LinkItem> {
  search: DashboardSearch | undefined;

  constructor(options: Options<WidgetProps & { emptyText: Content }>) {
    super({ ...options, itemKey: 'key', format: ({ content }) => content });
    this.bind('enter', () => this.openSelected(), { description: 'open' });
    this.on('mouse', (event) => this.#click(event));
  }

  openSelected(): unknown {
    return (this.selected ?? this.items[0])?.open();
  }

  #click(event: MouseEvent): unknown {
    const isClick = event.action === 'click' && event.button === 'left' && event.clicks === 1;
    return isClick ? this.items[this.indexAt(event)]?.open() : undefined;
  }
}

/** Grafana's `dashlist`. What shows the dashboard gives it its items. */
export const dashboardList: PanelType<LinkList, { search: DashboardSearch }> = {
  create: ({ search }) =>
    Object.assign(new LinkList({ emptyText: 'Run a folder to list its dashboards' }), { search }),
  show() {},
};
