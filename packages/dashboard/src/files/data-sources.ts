import { nearest } from '@mullion/data/read/nearest.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { alertmanagerAt } from '@mullion/sources/alertmanager/alertmanager.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import type { DataSource, DataSourceReference } from '@mullion/sources/data-source/data-source.ts';
import { variable } from '@mullion/sources/http/access.ts';
import { lokiAt } from '@mullion/sources/loki/loki.ts';
import { prometheusAt } from '@mullion/sources/prometheus/prometheus.ts';
import type { Server } from '@mullion/sources/query-api/server.ts';
import { SourceError } from '@mullion/sources/source/failure.ts';
import type { ProvisionedServer } from './provisioning.ts';

/** A kind of server that Mullion can query by itself. */
interface ServerType {
  /** Grafana's names for the data sources that speak its language. */
  readonly types: RegExp;
  /** The environment variable with the server to use where no other is named. */
  readonly urlVariable: string;
  /** There is no address to fall back on. */
  readonly needsUrl?: boolean;
  create(server: Server): DataSource;
}

const SERVER_TYPES: readonly ServerType[] = [
  {
    types: /prometheus|mimir|thanos|cortex|victoriametrics-(?:metrics-)?datasource/i,
    urlVariable: 'PROMETHEUS_URL',
    create: prometheusAt,
  },
  { types: /^loki$/i, urlVariable: 'LOKI_URL', needsUrl: true, create: lokiAt },
  {
    types: /^alertmanager$/i,
    urlVariable: 'ALERTMANAGER_URL',
    needsUrl: true,
    create: alertmanagerAt,
  },
];

interface Entry extends Pick<ProvisionedServer, 'name' | 'uid' | 'type' | 'isDefault'> {
  readonly source: DataSource | undefined;
  readonly server?: Server;
}

/** The data sources that the flags or the program have named. A dashboard can only choose among them. */
export class DataSources {
  readonly #entries: readonly Entry[];

  /** A plugin's name is its uid and its type too. */
  constructor(
    plugins: Readonly<Record<string, DataSource>> = {},
    servers: readonly ProvisionedServer[] = [],
  ) {
    const own = new Map(Object.entries(plugins));

    this.#entries = [
      ...[...own].map(([name, source]) => ({
        name,
        uid: name,
        type: name,
        isDefault: false,
        source,
      })),
      ...servers.map(({ access, name, uid, type, isDefault, ...settings }) => {
        const server = { ...settings, ...access };
        const source = serverTypeOf(type)?.create(server) ?? own.get(type);
        return { name, uid, type, isDefault, source, server };
      }),
    ];
  }

  /** The type of the one with a uid or a name. */
  typeOf(id: string): string | undefined {
    return this.#byId(id)?.type;
  }

  supports(type: string): boolean {
    return serverTypeOf(type) !== undefined || this.list(type).length > 0;
  }

  /** Those of a type, with the default first. */
  list(type: string): Entry[] {
    const kind = serverTypeOf(type);
    return this.#entries
      .filter(
        (each) => each.source && (each.type === type || (kind && serverTypeOf(each.type) === kind)),
      )
      .sort((a, b) => Number(b.isDefault) - Number(a.isDefault));
  }

  /** By uid, then by name, then by type. It throws if there is none. */
  find({ id, type, server }: DataSourceReference, { cwd, env }: Surroundings): DataSource {
    const kind = serverTypeOf(type ?? '');
    const named = id ? this.#byId(id) : undefined;
    if (named) return named.source ?? unsupported(named.type);
    if (!type) throw new SourceError('query', this.describeMissing(id ?? ''));

    // A query that names nothing goes to the default, and else to the environment's server.
    const [first] = this.list(type);
    const isFirstMeant = !kind || first?.isDefault || id || !variable(kind.urlVariable, env);
    const hasOwn = Object.values(server ?? {}).some((value) => value != null);
    if (first && isFirstMeant && !server?.url) {
      const isOverlaid = hasOwn && kind && first.server;
      return isOverlaid
        ? kind.create(overlay(first.server, { ...server, cwd, env }))
        : first.source!;
    }

    if (kind?.needsUrl && !server?.url && !variable(kind.urlVariable, env)) {
      // Only a file of ours can have a `url`. In one of Grafana's, the other panels may be all that is wanted.
      const ways = `${server ? "'url', " : ''}${kind.urlVariable} or --data-sources`;
      const message = `No server is named for the data source ${quote(type)}. Name it with ${ways}.`;
      throw new SourceError(server ? 'query' : 'unsupported', message, { summary: message });
    }
    return kind?.create({ ...server, cwd, env }) ?? unsupported(type);
  }

  describeMissing(id: string): string {
    const likely = nearest(
      id,
      this.#entries.map(({ name }) => name),
    );
    const advice = likely
      ? `Did you mean ${quote(likely)}?`
      : 'Load it with --plugin or --data-sources.';
    return `There is no data source ${quote(id)}. ${advice}`;
  }

  #byId(id: string): Entry | undefined {
    return (
      this.#entries.find(({ uid }) => uid === id) ?? this.#entries.find(({ name }) => name === id)
    );
  }
}

function serverTypeOf(type: string): ServerType | undefined {
  return SERVER_TYPES.find(({ types }) => types.test(type));
}

/** A source's own headers and secrets are added to those of its server. */
function overlay(server: Server, own: Server): Server {
  const given = Object.fromEntries(Object.entries(own).filter(([, value]) => value != null));
  return { ...server, ...given, headers: { ...server.headers, ...own.headers } };
}

function unsupported(type: string): never {
  const message = `Mullion does not support the data source ${quote(type)}.`;
  throw new SourceError('unsupported', message, { summary: message });
}
