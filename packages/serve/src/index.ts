export type { Limits, ServeOptions, SshOptions } from './options.ts';
export { type Server, type ServerEvents, serve } from './server.ts';
export type * from './signature-types.ts';
export type { Tab, TabEvents } from './tab.ts';
export type { Viewer } from './viewer.ts';
