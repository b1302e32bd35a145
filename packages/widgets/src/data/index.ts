export { List, type ListProps } from './list.ts';
export { Log, type LogProps } from './log/log.ts';
export { Markdown, type MarkdownProps } from './markdown/markdown.ts';
export { printMarkdown } from './markdown/print-markdown.ts';
export type { Column } from './table/columns.ts';
export type { Sort } from './table/sorting.ts';
export { Table, type TableProps } from './table/table.ts';
export { Tree, type TreeProps } from './tree.ts';
export type { TreeNode } from './tree-nodes.ts';
