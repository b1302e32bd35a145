import type { Size } from '@mullion/core';
import type { ServerChannel } from 'ssh2';
import type { Connection } from '../connection.ts';
import { type Ending, type Link, type LinkListener, LOST } from '../link.ts';

/** Every terminal answers this, after whatever else it has to send. */
const QUERY_STATUS = '\x1b[5n';
const STATUS_REPLY = '\x1b[0n';
/** How long to wait for a terminal that does not answer. */
const REPLY_TIMEOUT_MS = 400;

interface Client extends Pick<Link, 'env' | 'size'> {
  readonly key: string;
}

/** An SSH client's terminal, at the end of a session's channel. */
export class ChannelLink implements Link {
  readonly who: Link['who'];
  readonly env: Link['env'];
  readonly size: Size;

  readonly #channel: ServerChannel;
  readonly #connection: Connection;
  #listener: LinkListener | undefined;

  constructor(channel: ServerChannel, connection: Connection, { key, env, size }: Client) {
    this.who = { via: 'ssh', address: connection.address, key };
    this.env = env;
    this.size = size;
    this.#channel = channel;
    this.#connection = connection;

    for (const event of ['error', 'close']) channel.on(event, () => this.#listener?.end(LOST));
  }

  open(listener: LinkListener): void {
    this.#listener = listener;
    this.#connection.keep((ending) => listener.end(ending));
    this.#connection.socket.on('drain', () => this.#drainIfReady());
    this.#channel.on('data', (bytes: Buffer) => listener.input(bytes));
  }

  resize(size: Size): void {
    this.#listener?.resize(size);
  }

  send(bytes: Buffer): boolean {
    if (!this.#channel.writable) return true;

    this.#channel.write(bytes, () => this.#drainIfReady());
    return this.#ready;
  }

  close({ kind, message }: Ending): void {
    const channel = this.#channel;
    this.#connection.release();
    if (kind === 'lost' || !channel.writable) return;

    if (kind !== 'left') channel.write(`${message}\r\n`);
    const hangUp = (): void => {
      channel.exit(kind === 'left' || kind === 'stopped' ? 0 : 1);
      channel.resume().end();
    };
    if (this.#listener) this.#discardPending(hangUp);
    else hangUp();
  }

  /** The channel holds what the client has no room for, and the socket what the network has not. */
  get #ready(): boolean {
    return this.#channel.writableLength === 0 && !this.#connection.socket.writableNeedDrain;
  }

  #drainIfReady(): void {
    if (this.#ready) this.#listener?.drain();
  }

  /** Mouse reports and late replies come before the terminal's answer, so none reaches the shell. */
  #discardPending(then: () => void): void {
    let seen = '';
    const read = (bytes: Buffer): void => {
      seen = seen.slice(-STATUS_REPLY.length) + bytes.toString('latin1');
      if (seen.includes(STATUS_REPLY)) done();
    };
    const done = (): void => {
      clearTimeout(timer);
      this.#channel.off('data', read);
      then();
    };

    const timer = setTimeout(done, REPLY_TIMEOUT_MS);
    this.#channel.on('data', read).write(QUERY_STATUS);
  }
}
