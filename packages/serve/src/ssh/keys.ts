import { createHash } from 'node:crypto';
import { loadPeer } from '@mullion/emulator';
import type { ParsedKey } from 'ssh2';

export const ssh2 = (): typeof import('ssh2') => loadPeer('ssh2');

export function parseKey(text: string): ParsedKey | undefined {
  try {
    const key = ssh2().utils.parseKey(text);
    return key instanceof Error ? undefined : key;
  } catch {
    // It returns an error for most that is malformed, and throws for the rest.
    return undefined;
  }
}

/** As `ssh` and `ssh-keygen -l` show it. */
export function fingerprintOf(key: ParsedKey): string {
  const hash = createHash('sha256').update(key.getPublicSSH()).digest('base64');
  return `SHA256:${hash.replace(/=+$/, '')}`;
}
