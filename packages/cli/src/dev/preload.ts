// Loaded into the app's process before the app. Its forks load it too, and get only the loader.
import { fileURLToPath } from 'node:url';
import { AppProcess } from './app-process.ts';
import { LOADER, STATE } from './messages.ts';

const state = process.env[STATE];
delete process.env[STATE];
const agent = state ? new AppProcess(JSON.parse(state)) : undefined;

const tsx: typeof import('tsx/esm/api') = await import(process.env[LOADER]!);
tsx.register({
  onImport: (url) => url.startsWith('file:') && agent?.imported(fileURLToPath(url)),
});
