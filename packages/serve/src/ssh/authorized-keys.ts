import { readFileSync } from 'node:fs';
import type { ParsedKey } from 'ssh2';
import { parseKey } from './keys.ts';

const KEY_TYPE = /^(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp(256|384|521))$/;

/** A file of public keys. It is read for each login, so a key that is taken out stops working. */
export class AuthorizedKeys {
  readonly #path: string;

  /** Throws unless the file has a key, and nothing else that is not a comment. */
  constructor(path: string) {
    this.#path = path;

    const lines = this.#lines();
    if (lines.length === 0) throw new Error(`${path} has no public key, so nobody could log in.`);
    for (const { number, words } of lines) {
      if (!keyOf(words)) throw new Error(`${path}:${number}: ${whyNoKey(words)}`);
    }
  }

  /** The keys that are in the file now. If it has gone, there are none. */
  read(): ParsedKey[] {
    try {
      return this.#lines().flatMap(({ words }) => keyOf(words) ?? []);
    } catch {
      return [];
    }
  }

  #lines(): { number: number; words: string[] }[] {
    let text: string;
    try {
      text = readFileSync(this.#path, 'utf8');
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      const why = code === 'ENOENT' ? 'there is no such file.' : message;
      throw new Error(`Cannot read the authorized keys in ${this.#path}: ${why}`, { cause });
    }

    return text
      .split('\n')
      .map((line, index) => ({ number: index + 1, words: line.trim().split(/\s+/) }))
      .filter(({ words: [first] }) => first && !first.startsWith('#'));
  }
}

function keyOf(words: readonly string[]): ParsedKey | undefined {
  return KEY_TYPE.test(words[0]!) ? parseKey(words.join(' ')) : undefined;
}

/** The line itself is never shown, as it may be a secret. */
function whyNoKey(words: readonly string[]): string {
  if (words.includes('PRIVATE'))
    return 'this is a private key. Give the public one, in the .pub file.';
  if (KEY_TYPE.test(words[0]!)) return 'the key is damaged, or broken over several lines.';

  // To ignore `from=` or `expiry-time=` would let in someone whom the file keeps out.
  if (words.some((word) => KEY_TYPE.test(word))) return 'options before a key are not supported.';
  return 'this is not an Ed25519, ECDSA or RSA public key. Certificates and security keys are not supported.';
}
