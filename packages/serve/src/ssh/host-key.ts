import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { secretFile } from '../secret-file.ts';
import { fingerprintOf, parseKey, ssh2 } from './keys.ts';

/** The server's private key, which is made the first time. */
export function hostKey(given: string | null | undefined): { text: string; fingerprint: string } {
  const path = given ?? join(stateFolder(), 'mullion', 'ssh_host_ed25519_key');
  const text = secretFile('the host key', path, newKey);

  const key = parseKey(text);
  if (!key?.isPrivateKey()) {
    throw new Error(
      `The host key in ${path} must be a private key with no passphrase. Remove the file to get a new one.`,
    );
  }
  return { text, fingerprint: fingerprintOf(key) };
}

function stateFolder(): string {
  const { XDG_STATE_HOME = '', LOCALAPPDATA } = process.env;
  if (isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  return (process.platform === 'win32' && LOCALAPPDATA) || join(homedir(), '.local', 'state');
}

/** ssh2 drops a public key's leading zero bytes, so one in 256 of its keys cannot be read back. */
function newKey(): string {
  const text = ssh2().utils.generateKeyPairSync('ed25519').private;
  return parseKey(text) ? text : newKey();
}
