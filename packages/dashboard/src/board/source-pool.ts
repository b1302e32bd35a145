import { resolve } from 'node:path';
import { fromCommand, fromStream } from '@mullion/sources/commands/command.ts';
import { fromSession } from '@mullion/sources/commands/session.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import type { DataSource } from '@mullion/sources/data-source/data-source.ts';
import { QuerySource } from '@mullion/sources/data-source/query-source.ts';
import { fromFiles } from '@mullion/sources/files/file.ts';
import { fromHttp } from '@mullion/sources/http/http.ts';
import { fromStdin } from '@mullion/sources/source/lines.ts';
import type { Source } from '@mullion/sources/source/source.ts';
import { keyOf } from '@mullion/sources/store/recordings.ts';
import { selectionFields } from '../files/selection-schema.ts';
import type { DataQuerySpec, SourceSpec } from '../spec.ts';

type LocalSourceSpec = Exclude<SourceSpec, DataQuerySpec>;

/** The sources of a file. Those that are defined alike are one, through reloads and for every viewer. */
export class SourcePool {
  readonly #sources = new Map<string, Source>();
  readonly #numbers = new WeakMap<DataSource, number>();
  #count = 0;

  /** For a command, a file or a URL. */
  get(model: LocalSourceSpec, surroundings: Surroundings): Source {
    const entries = Object.entries(model).filter(
      ([key, value]) => value != null && key !== 'id' && !(key in selectionFields),
    );
    const own = Object.fromEntries(entries) as LocalSourceSpec;

    // There is only one standard input, and a file needs no variables.
    const key =
      'stdin' in own
        ? 'stdin'
        : keyOf('file' in own ? [own, surroundings.cwd] : [own, surroundings]);
    return this.#keep(key, () => create(own, surroundings));
  }

  getQuery(...definition: ConstructorParameters<typeof QuerySource>): QuerySource {
    const [dataSource, ...rest] = definition;
    if (!this.#numbers.has(dataSource)) this.#numbers.set(dataSource, ++this.#count);

    const key = keyOf([this.#numbers.get(dataSource), rest]);
    return this.#keep(key, () => new QuerySource(...definition));
  }

  #keep<Kind extends Source>(key: string, create: () => Kind): Kind {
    if (!this.#sources.has(key)) this.#sources.set(key, create());
    return this.#sources.get(key) as Kind;
  }

  /** Forgets the rest, and their history with them. */
  keepOnly(wanted: ReadonlySet<Source>): void {
    for (const [key, source] of this.#sources) if (!wanted.has(source)) this.#sources.delete(key);
  }
}

function create(model: LocalSourceSpec, { cwd, env }: Surroundings): Source {
  const { interval, timeout } = model;
  if ('stdin' in model) return fromStdin({ timeout });
  if ('file' in model) {
    const paths = [model.file].flat().map((path) => resolve(cwd, path));
    return fromFiles(paths, { interval, timeout });
  }
  if ('command' in model) return fromCommand(model.command, { interval, timeout, cwd, env });
  if ('stream' in model) return fromStream(model.stream, { interval, timeout, cwd, env });
  if ('session' in model) return fromSession(model.session, model.query, { ...model, cwd, env });

  const { url, ...options } = model;
  return fromHttp(url, { ...options, cwd, env });
}
