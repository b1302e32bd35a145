export type { Column } from './columns.ts';
export { List, type ListProps } from './list.ts';
export { Log, type LogProps } from './log.ts';
export { Markdown, type MarkdownProps } from './markdown/markdown.ts';
export type { Sort } from './sorting.ts';
export { Table, type TableProps } from './table.ts';
export { Tree, type TreeProps } from './tree.ts';
export type { TreeNode } from './tree-nodes.ts';
