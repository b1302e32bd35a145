import type {
  Algorithms,
  AuthContext,
  Connection as Client,
  ParsedKey,
  PublicKeyAuthContext,
} from 'ssh2';
import type { Audience } from '../audience.ts';
import type { Connection } from '../connection.ts';
import type { SshOptions } from '../options.ts';
import type { Protocol } from '../port.ts';
import { AuthorizedKeys } from './authorized-keys.ts';
import { hostKey } from './host-key.ts';
import { fingerprintOf, ssh2 } from './keys.ts';
import { awaitTerminal } from './session.ts';

/** An agent offers each of its keys in turn. */
const MAX_ATTEMPTS = 20;
/** ssh2 drops a client that is silent for three of these. A viewer who is stalled may stay. */
const NEVER = 2 ** 31 - 1;

const ALGORITHMS: Algorithms = {
  // The larger groups would let a stranger hold up every viewer while the server does their sums.
  kex: [
    'curve25519-sha256',
    'curve25519-sha256@libssh.org',
    'ecdh-sha2-nistp256',
    'diffie-hellman-group14-sha256',
  ],
  hmac: [
    'hmac-sha2-256-etm@openssh.com',
    'hmac-sha2-512-etm@openssh.com',
    'hmac-sha2-256',
    'hmac-sha2-512',
  ],
  // The limits on input count bytes as they arrive.
  compress: ['none'],
};

/**
 * Lets in the holders of the authorized keys. ssh2 refuses whatever has no listener, which here is
 * commands, subsystems, signals, and the forwarding of ports, sockets, agents and X11.
 */
export class SshProtocol implements Protocol {
  readonly fingerprint: string;
  readonly #hostKey: string;
  readonly #keys: AuthorizedKeys;
  readonly #audience: Audience;

  constructor(options: SshOptions, audience: Audience) {
    this.#keys = new AuthorizedKeys(options.authorizedKeys);
    const { text, fingerprint } = hostKey(options.hostKey);
    this.#hostKey = text;
    this.fingerprint = fingerprint;
    this.#audience = audience;
  }

  /** A server for each connection, since ssh2 does not say which socket a client is on. */
  accept(connection: Connection): void {
    const config = {
      hostKeys: [this.#hostKey],
      algorithms: ALGORITHMS,
      ident: 'mullion',
      keepaliveInterval: NEVER,
    };
    const { Server } = ssh2();
    new Server(config, (client) => this.#greet(client, connection)).injectSocket(connection.socket);
  }

  refusal(message: string): string {
    return `${message}\r\n`;
  }

  #greet(client: Client, connection: Connection): void {
    let keys: ParsedKey[] | undefined;
    let attempts = 0;

    client.on('error', () => connection.socket.destroy());
    client.on('authentication', (context: AuthContext) => {
      if (++attempts > MAX_ATTEMPTS) {
        client.end();
        return;
      }

      keys ??= this.#keys.read();
      const key = context.method === 'publickey' && keys.find((each) => matches(each, context));
      if (!key) {
        context.reject(['publickey']);
        return;
      }

      // With no signature, the client only asks whether the key would do.
      if (context.signature) this.#welcome(client, connection, key);
      context.accept();
    });
  }

  /** A connection gets one session. A client that shares connections then makes another. */
  #welcome(client: Client, connection: Connection, key: ParsedKey): void {
    const name = key.comment || fingerprintOf(key);
    client.once('session', (accept) =>
      awaitTerminal(accept(), connection, name, (link) => this.#audience.admit(link)),
    );
  }
}

function matches(key: ParsedKey, offer: PublicKeyAuthContext): boolean {
  const { signature, blob, hashAlgo } = offer;
  if (offer.key.algo !== key.type || !offer.key.data.equals(key.getPublicSSH())) return false;

  // An RSA signature that names no hash uses SHA-1.
  if (key.type === 'ssh-rsa' && !hashAlgo) return false;
  // `verify` may return an error, which is truthy.
  return !signature || key.verify(blob!, signature, hashAlgo) === true;
}
