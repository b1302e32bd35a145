export { BlessedHost, type BlessedHostProps } from './blessed-host.ts';
export { type EmbedOptions, embed } from './embed.ts';
export { fromTags } from './tags.ts';
