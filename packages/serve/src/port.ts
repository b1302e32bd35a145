import { once } from 'node:events';
import { type AddressInfo, createServer, isIPv6, type Socket } from 'node:net';
import { Connection } from './connection.ts';
import type { Limits } from './options.ts';

/** What is spoken on a port. */
export interface Protocol {
  accept(connection: Connection): void;
  /** The text that gives a client a message before it has said anything. */
  refusal(message: string): string;
}

/** A listening socket and its connections. */
export class Port {
  readonly #server = createServer((socket) => this.#accept(socket));
  readonly #connections = new Set<Connection>();
  readonly #protocol: Protocol;
  readonly #limits: Limits;

  constructor(protocol: Protocol, limits: Limits) {
    this.#protocol = protocol;
    this.#limits = limits;
  }

  async listen(host: string, port: number): Promise<AddressInfo> {
    try {
      await once(this.#server.listen(port, host), 'listening');
    } catch (cause) {
      const why = whyNot(cause as NodeJS.ErrnoException);
      throw new Error(`Cannot listen on ${inUrl(host)}:${port}: ${why}`, { cause });
    }

    // From here on an error is one connection that could not be taken, as when descriptors run out.
    this.#server.on('error', () => {});
    return this.#server.address() as AddressInfo;
  }

  /** Resolves when the last connection has closed. */
  close(): Promise<void> {
    for (const connection of this.#connections) {
      if (connection.pending) connection.socket.destroy();
      else connection.release();
    }
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  #accept(socket: Socket): void {
    // `close` follows, and says all that matters.
    socket.on('error', () => {});

    const pending = [...this.#connections].filter((each) => each.pending).length;
    if (pending >= this.#limits.pendingLogins) {
      const message = `Too many logins are pending: the limit is ${this.#limits.pendingLogins}.`;
      socket.resume().end(this.#protocol.refusal(message), () => socket.destroy());
      return;
    }

    const connection = new Connection(socket, this.#limits);
    this.#connections.add(connection);
    socket.once('close', () => this.#connections.delete(connection));
    this.#protocol.accept(connection);
  }
}

function whyNot({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'EADDRINUSE') return 'the port is in use. Stop what has it, or choose another.';
  if (code === 'EACCES') return 'this user may not. Choose a port from 1024 up.';
  if (code === 'EADDRNOTAVAIL') return 'this machine has no such address.';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'no address was found for that name.';
  return message;
}

export function inUrl(host: string): string {
  return isIPv6(host) ? `[${host}]` : host;
}

export function isLoopback(address: string): boolean {
  return address === '::1' || /^(::ffff:)?127\.\d+\.\d+\.\d+$/.test(address);
}
