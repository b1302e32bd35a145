// The page's script, which the loader runs once it has a token. It is bundled with xterm.js.
import type { PageSettings } from '../web/messages.ts';
import { shareClipboard } from './clipboard.ts';
import { Remote } from './remote.ts';
import { openTerminal } from './terminal.ts';
import { fetchWithToken } from './token.ts';
import { addKeyBar, scrollBySwipe } from './touch.ts';

export async function start(token: string): Promise<void> {
  const [settings, styles, font] = await Promise.all([
    fetchWithToken('settings.json', token).then((answer): Promise<PageSettings> => answer.json()),
    fetchWithToken('xterm.css', token).then((answer) => answer.text()),
    fetchWithToken('braille.ttf', token).then((answer) => answer.arrayBuffer()),
  ]);
  document.head.prepend(Object.assign(document.createElement('style'), { textContent: styles }));

  const screen = document.getElementById('screen')!;
  const terminal = await openTerminal(screen, font, settings);
  shareClipboard(terminal, settings);
  scrollBySwipe(terminal, screen);
  addKeyBar(terminal, document.getElementById('keys')!);
  new Remote(terminal, settings, token).start();

  // For the console, and for programs that drive the page: a canvas has no text to read.
  Object.assign(window, { terminal });
}
