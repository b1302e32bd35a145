import { resolve } from 'node:path';
import { fromCommand, fromStream } from '@mullion/sources/commands/command.ts';
import { fromSession } from '@mullion/sources/commands/session.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import { fromFile } from '@mullion/sources/files/file.ts';
import { fromHttp } from '@mullion/sources/http/http.ts';
import { fromPrometheus } from '@mullion/sources/prometheus/source.ts';
import { fromStdin } from '@mullion/sources/source/lines.ts';
import type { Feed, Source } from '@mullion/sources/source/source.ts';
import { keyOf } from '@mullion/sources/store/recordings.ts';
import { selectionFields } from '../files/selection-schema.ts';
import type { SourceModel } from '../model.ts';

/** The sources of a file. Those that are defined alike are one, through reloads and for every viewer. */
export class Feeds {
  readonly #sources = new Map<string, Source>();

  get(model: SourceModel, surroundings: Surroundings): Feed {
    const entries = Object.entries(model).filter(([, value]) => value != null);
    const selection = Object.fromEntries(entries.filter(([key]) => key in selectionFields));
    const rest = Object.fromEntries(
      entries.filter(([key]) => !(key in selectionFields)),
    ) as SourceModel;

    // There is only one standard input, and a file needs no variables.
    const key = 'stdin' in rest ? 'stdin' : keyOf('file' in rest ? [rest] : [rest, surroundings]);
    const source = this.#sources.get(key) ?? create(rest, surroundings);
    this.#sources.set(key, source);
    return source.select(selection);
  }

  /** Forgets the rest, and their history with them. */
  keepOnly(wanted: ReadonlySet<Source>): void {
    for (const [key, source] of this.#sources) if (!wanted.has(source)) this.#sources.delete(key);
  }
}

function create(model: SourceModel, { cwd, env }: Surroundings): Source {
  const { interval, timeout } = model;
  if ('stdin' in model) return fromStdin({ timeout });
  if ('file' in model) return fromFile(resolve(cwd, model.file), { interval, timeout });
  if ('command' in model) return fromCommand(model.command, { interval, timeout, cwd, env });
  if ('stream' in model) return fromStream(model.stream, { interval, timeout, cwd, env });
  if ('session' in model) return fromSession(model.session, model.query, { ...model, cwd, env });

  if ('prometheus' in model) {
    const { prometheus: query, ...options } = model;
    return fromPrometheus(query, { ...options, cwd, env });
  }
  const { url, ...options } = model;
  return fromHttp(url, { ...options, cwd, env });
}
