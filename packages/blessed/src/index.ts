export { BlessedHost, type BlessedHostProps } from './blessed-host.ts';
export { type EmbedOptions, embed } from './embed.ts';
export type * from './signature-types.ts';
export { fromTags } from './tags.ts';
