// What `is` offers: the rules for declaring properties and checking arguments.
export * from './checks/is.ts';
export { content } from './text/content.ts';
export { color } from './text/style.ts';
