export type { Column } from './columns.ts';
export { List, type ListEvents, type ListProps } from './list.ts';
export type { Sort } from './sorting.ts';
export { Table, type TableEvents, type TableProps } from './table.ts';
