// Which requests go through a proxy, and how. It is loaded only where a proxy is set.
import * as http from 'node:http';
import * as https from 'node:https';
import { BlockList, isIP, type Socket } from 'node:net';
import { unescape as percentDecoded } from 'node:querystring';
import * as tls from 'node:tls';
import { urlToHttpOptions } from 'node:url';

/** A server at `0.0.0.0` or `::` is on this machine too. */
const LOOPBACK = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0', '::'];

/** Each keeps the tunnels through one proxy open for the next request. */
const agents = new Map<string, https.Agent>();

export class HttpProxy {
  /** Its address, with no password. */
  readonly host: string;
  /** What a page from the proxy might repeat. */
  readonly secrets: readonly string[];

  readonly #url: URL;
  readonly #headers: Readonly<Record<string, string>>;

  /** `address` is the value of the environment variable `name`. */
  constructor(name: string, address: string) {
    const spelt = /^\w+:\/\//.test(address) ? address : `http://${address}`;
    const url = URL.canParse(spelt) ? new URL(spelt) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || /@/.test(url.pathname + url.search + url.hash))
      throw new Error(`was not asked, as ${name} is not the URL of an HTTP or HTTPS proxy`);

    const [username, password] = [percentDecoded(url.username), percentDecoded(url.password)];
    const basic = Buffer.from(`${username}:${password}`).toString('base64');
    this.host = url.host;
    this.secrets = username || password ? [basic, password || username] : [];
    this.#url = url;
    this.#headers = username || password ? { 'proxy-authorization': `Basic ${basic}` } : {};
  }

  /** Plain HTTP is handed to the proxy. HTTPS goes through a tunnel, which the proxy cannot read. */
  request(url: URL, options: https.RequestOptions): http.ClientRequest {
    if (url.protocol === 'https:')
      return https.request(url, {
        ...options,
        agent: this.#agent(),
        abortTunnel: options.signal,
      } as TunnelOptions);

    const { method, signal } = options;
    const headers = { host: url.host, ...options.headers };
    return this.#ask({ method, signal, headers, path: url.origin + url.pathname + url.search });
  }

  #ask(options: http.RequestOptions): http.ClientRequest {
    const { protocol, hostname, port } = urlToHttpOptions(this.#url);
    const outgoing = (protocol === 'https:' ? https : http).request({
      ...options,
      hostname,
      port,
      // Node would take the name for the proxy's certificate from the Host header.
      servername: isIP(hostname!) ? '' : hostname!,
      headers: { ...options.headers, ...this.#headers },
    });
    return outgoing.on('error', (error) => Object.assign(error, { proxyHost: this.host }));
  }

  #agent(): https.Agent {
    const agent = agents.get(this.#url.href) ?? new https.Agent({ keepAlive: true, timeout: 5000 });
    agents.set(this.#url.href, agent);

    return Object.assign(agent, {
      createConnection: (
        options: TunnelOptions,
        done: (error: unknown, socket?: Socket) => void,
      ) => {
        this.#connect(options).then((socket) => done(null, socket), done);
      },
    });
  }

  async #connect({ abortTunnel: signal, ...options }: TunnelOptions): Promise<Socket> {
    const authority = `${isIP(options.host!) === 6 ? `[${options.host}]` : options.host}:${options.port}`;
    const socket = await new Promise<Socket>((resolve, reject) => {
      this.#ask({
        method: 'CONNECT',
        path: authority,
        headers: { host: authority },
        agent: false,
        signal,
      })
        .on('connect', ({ statusCode = 0 }, tunnel) => {
          if (statusCode >= 200 && statusCode < 300) return resolve(tunnel);

          tunnel.destroy();
          const status = `HTTP ${statusCode} ${http.STATUS_CODES[statusCode] ?? ''}`.trim();
          reject(new Error(`cannot be reached: the proxy ${this.host} answered ${status}`));
        })
        .on('error', reject)
        .end();
    });

    try {
      return tls.connect({ ...(options as tls.ConnectionOptions), socket });
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }
}

/** Node keeps a request's own `signal` from its agent. */
type TunnelOptions = https.RequestOptions & { abortTunnel: AbortSignal | undefined };

/** Whether a URL is on this machine, or is matched by the value of `NO_PROXY`. */
export function bypassesProxy(url: URL, noProxy = ''): boolean {
  const host = url.hostname.replace(/^\[|[\].]$/g, '');
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');

  return [...LOOPBACK, ...noProxy.toLowerCase().split(/[\s,]+/)].some((entry) => {
    const [, name = entry, onlyPort = port] = isIP(entry)
      ? []
      : (/^([^/]*):(\d+)$/.exec(entry) ?? []);
    return onlyPort === port && matches(host, name.replace(/[[\]]/g, ''));
  });
}

function matches(host: string, pattern: string): boolean {
  if (pattern === '*') return true;

  const domain = pattern.replace(/^\*?\.|\.$/g, '');
  if (!isIP(host)) return domain !== '' && `.${host}`.endsWith(`.${domain}`);

  const [, address = '', prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(pattern) ?? [];
  const bits = isIP(address) === 4 ? 32 : 128;
  if (!isIP(address) || Number(prefix) > bits) return false;

  const list = new BlockList();
  list.addSubnet(address, Number(prefix ?? bits), familyOf(address));
  return list.check(host, familyOf(host));
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}
