import type { Size } from '@mullion/core';
import type { Session } from 'ssh2';
import type { Connection } from '../connection.ts';
import type { Link } from '../link.ts';
import { ChannelLink } from './channel-link.ts';

/** What a client may say of its terminal. It goes to its own device, and never to the process. */
const TERMINAL_VARIABLES = new Set([
  'COLORTERM',
  'LANG',
  'LC_ALL',
  'LC_CTYPE',
  'MULLION_SCREEN_READER',
  'NO_COLOR',
  'TERM_PROGRAM',
]);

const DEFAULT_SIZE: Size = { width: 80, height: 24 };

/** In SSH, a size of 0 is to be ignored. A pty that has been given no size says it. */
function sizeOf({ cols, rows }: { cols: number; rows: number }, before: Size): Size {
  return { width: cols || before.width, height: rows || before.height };
}

/** Gathers what a client says of its terminal, and makes a link of it when it asks for a shell. */
export function awaitTerminal(
  session: Session,
  connection: Connection,
  key: string,
  admit: (link: Link) => void,
): void {
  const env: Record<string, string> = {};
  let size: Size | undefined;
  let link: ChannelLink | undefined;

  // There is no `accept` or `reject` for a request that wants no reply.
  session.on('env', (accept, reject, { key: name, val }) => {
    if (link || !TERMINAL_VARIABLES.has(name)) return reject?.();

    env[name] = val;
    accept?.();
  });
  session.on('pty', (accept, reject, pty) => {
    if (link) return reject?.();

    env.TERM = (pty as { term?: string }).term ?? '';
    size = sizeOf(pty, DEFAULT_SIZE);
    accept?.();
  });
  session.on('window-change', (accept, _reject, window) => {
    size &&= sizeOf(window, size);
    if (size) link?.resize(size);
    accept?.();
  });

  session.once('shell', (accept) => {
    const channel = accept();
    // ssh2 would loop for ever, cutting output into packets with no room in them.
    if (!(channel.outgoing as { packetSize: number }).packetSize) {
      connection.socket.destroy();
    } else if (size && env.TERM !== 'dumb') {
      link = new ChannelLink(channel, connection, { key, env, size });
      admit(link);
    } else {
      channel.stderr.write('This needs a terminal. Connect from one, or with ssh -tt.\r\n');
      channel.exit(1);
      channel.resume().end();
      connection.release();
    }
  });
}
