// What the server prints: how to connect on stdout, and all that happens after on stderr.
import type { Server, Viewer } from '@mullion/serve';
import { printable } from '../report.ts';

/** Lines are dropped while this much waits for a reader that has stopped. */
const MAX_UNREAD_BYTES = 2 ** 20;

/** An event is one line, whatever a viewer or a command has put in it. */
export function log(message: string): void {
  if (process.stderr.writableLength > MAX_UNREAD_BYTES) return;

  const time = new Date().toJSON().replace(/\.\d+/, '');
  console.error(`${time} ${printable(message.replace(/\s*\n\s*/g, ' '))}`);
}

export function announce({ url, ssh, exposed }: Server, path: string): void {
  const lines = [
    `Serving ${path}. Ctrl+C stops it.`,
    url && `  Browser   ${url}`,
    ssh && `  SSH       ssh -p ${ssh.port} ${ssh.host}`,
    ssh && `  Host key  ${ssh.fingerprint}`,
  ];
  console.log(printable(lines.filter(Boolean).join('\n')));
  if (!exposed) return;

  const risk =
    ' The page is plain HTTP, so the token and the screen can be read on the way. Put TLS in front.';
  console.error(`warning: Other machines can reach this server.${url ? risk : ''}`);
}

export function logViewers(server: Server): void {
  const tell = (viewer: Viewer, what: string): void =>
    log(`${nameOf(viewer)} ${what} (${server.viewers.length} viewing)`);

  server.on('join', ({ viewer }) => tell(viewer, 'joined'));
  server.on('leave', ({ viewer, reason }) => tell(viewer, reason ? `left: ${reason}` : 'left'));
}

function nameOf({ via, key, address }: Viewer): string {
  return `${via === 'ssh' ? `${key} over SSH` : 'A browser'} at ${address}`;
}
