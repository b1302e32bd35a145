export { Code, type CodeProps } from './code.ts';
export { Diff, type DiffProps } from './diff/diff.ts';
export type { DiffFile } from './diff/file-header.ts';
