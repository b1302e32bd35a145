import { peerFolder } from '@mullion/emulator';

export const WEB_PEERS: readonly string[] = [
  'ws',
  '@xterm/xterm',
  '@xterm/addon-fit',
  '@xterm/addon-unicode11',
  '@xterm/addon-webgl',
];
export const SSH_PEERS: readonly string[] = ['ssh2'];

/** Throws one error for all that are missing, so that one command installs them. */
export function requirePeers(names: readonly string[]): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;

  const what = missing.length === 1 ? 'a package that is' : 'packages that are';
  throw new Error(`Serving needs ${what} not installed. Run: npm install ${missing.join(' ')}`);
}

function isInstalled(name: string): boolean {
  try {
    peerFolder(name);
    return true;
  } catch {
    return false;
  }
}
