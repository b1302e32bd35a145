// The page's script. It runs in the browser, and an import map leads it to xterm.js.
import type { PageSettings } from '../web/messages.ts';
import { shareClipboard } from './clipboard.ts';
import { Remote } from './remote.ts';
import { openTerminal } from './terminal.ts';

const screen = document.getElementById('screen')!;
const settings: PageSettings = JSON.parse(screen.dataset.settings!);

const terminal = await openTerminal(screen, settings);
shareClipboard(terminal, settings);
new Remote(terminal, settings).connect();

// For the console, and for programs that drive the page: a canvas has no text to read.
Object.assign(window, { terminal });
