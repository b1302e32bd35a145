import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { check, type Dispose, Emitter, is } from '@mullion/core';
import { Audience, type CreateApp } from './audience.ts';
import { checkOptions, type Limits, limitsOf, type ServeOptions } from './options.ts';
import { requireSsh2 } from './peers.ts';
import { isLoopback, Port, type Protocol } from './port.ts';
import { beforeProcessEnds, outliveLog } from './process-end.ts';
import { SshProtocol } from './ssh/ssh-protocol.ts';
import type { Viewer } from './viewer.ts';
import { WebProtocol } from './web/web-protocol.ts';

export interface ServerEvents {
  /** A viewer was let in, and their app is about to be made. */
  join: { readonly viewer: Viewer };
  /** A viewer has gone. `reason` says why, unless their app ended by itself. */
  leave: { readonly viewer: Viewer; readonly reason: string | undefined };
  /** A viewer's app threw, which ends that viewer. It is printed, unless this is cancelled. */
  error: { readonly viewer: Viewer; readonly error: unknown };
  /** Every app has ended. The process may be ending too: act synchronously. */
  close: Record<never, never>;
}

/** What `serve` gives. */
export class Server extends Emitter<ServerEvents> {
  readonly #audience: Audience;
  readonly #limits: Limits;
  readonly #ports: Port[] = [];
  #url: string | undefined;
  #ssh: Server['ssh'];
  #exposed = false;
  #stopWatching: Dispose | undefined;
  #closed: Promise<void> | undefined;

  private constructor(createApp: CreateApp, limits: Limits) {
    super();
    this.#limits = limits;
    this.#audience = new Audience(createApp, limits, {
      joined: (viewer) => this.emit('join', { viewer }),
      left: (viewer, { kind, message }) => {
        try {
          this.emit('leave', { viewer, reason: kind === 'left' ? undefined : message });
        } catch (error) {
          this.#report(viewer, error);
        }
      },
      failed: (viewer, error) => this.#report(viewer, error),
    });
  }

  /** @internal */
  static async start(createApp: CreateApp, options: ServeOptions): Promise<Server> {
    const server = new Server(createApp, limitsOf(options));
    try {
      await server.#open(options);
    } catch (error) {
      await server.close();
      throw error;
    }
    outliveLog();
    server.#stopWatching = beforeProcessEnds(() => server.close());
    return server;
  }

  /** The page's address, with its token, if browsers are served. */
  get url(): string | undefined {
    return this.#url;
  }

  /** Where SSH is served, if it is, and the host key's fingerprint as `ssh` shows it. */
  get ssh():
    | { readonly host: string; readonly port: number; readonly fingerprint: string }
    | undefined {
    return this.#ssh;
  }

  /** Whether it listens beyond loopback, where other machines can reach it. */
  get exposed(): boolean {
    return this.#exposed;
  }

  get viewers(): Viewer[] {
    return this.#audience.viewers;
  }

  /** Ends every app and gives its terminal back, at once. Resolves when all have disconnected. */
  close(): Promise<void> {
    if (!this.#closed) {
      // Viewers are released first, so that their last bytes are not cut off.
      const closing = Promise.resolve().then(() =>
        Promise.all(this.#ports.map((port) => port.close())),
      );
      this.#closed = closing.then(() => this.#stopWatching?.());
      this.#audience.dismiss();
      this.emit('close');
    }
    return this.#closed;
  }

  async #open(options: ServeOptions): Promise<void> {
    const host = options.host ?? '127.0.0.1';
    const hasPage = options.port != null || options.ssh == null;
    if (options.ssh) requireSsh2();

    // Every file is read before any port is opened.
    const web =
      hasPage && new WebProtocol(await import('ws'), options, this.#limits, this.#audience);
    const ssh = options.ssh && new SshProtocol(options.ssh, this.#audience);

    if (web) {
      const bound = await this.#listen(web, host, options.port ?? 8080);
      web.access.exposed = this.#exposed;
      this.#url = web.access.urlAt(nameFor(host, bound), bound.port);
    }
    if (ssh) {
      const bound = await this.#listen(ssh, host, options.ssh?.port ?? 2222);
      this.#ssh = { host: nameFor(host, bound), port: bound.port, fingerprint: ssh.fingerprint };
    }
  }

  async #listen(protocol: Protocol, host: string, number: number): Promise<AddressInfo> {
    const port = new Port(protocol, this.#limits);
    const bound = await port.listen(host, number);
    this.#ports.push(port);
    this.#exposed ||= !isLoopback(bound.address);
    return bound;
  }

  #report(viewer: Viewer, error: unknown): void {
    if (this.emit('error', { viewer, error }).defaultPrevented) return;
    console.error(`The app of a viewer at ${viewer.address} has failed:`, error);
  }
}

/** What a client is told to connect to. An address that means every address leads nowhere. */
function nameFor(host: string, { address }: AddressInfo): string {
  return address === '0.0.0.0' || address === '::' ? hostname() : host;
}

/**
 * Shows an app of their own to each viewer who comes, in a browser or over SSH. What the apps share
 * belongs outside `createApp`. Resolves when it listens, and serves until `close` or a signal.
 *
 * @example
 * const server = await serve(() => new App({ root: new Text({ content: 'Hello' }) }));
 * console.log(server.url);
 */
export async function serve(createApp: CreateApp, options?: ServeOptions): Promise<Server> {
  check('serve: createApp', createApp, is.callback);
  checkOptions(options ?? {});
  return Server.start(createApp, options ?? {});
}
