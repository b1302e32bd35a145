import { resolve } from 'node:path';
import { fromCommand, fromStream } from '../sources/command.ts';
import { fromFile } from '../sources/file.ts';
import { fromHttp } from '../sources/http.ts';
import { fromStdin } from '../sources/lines.ts';
import { fromPrometheus } from '../sources/prometheus.ts';
import { fromSession } from '../sources/session.ts';
import type { Surroundings } from '../sources/shell.ts';
import type { Feed, Source } from '../sources/source.ts';
import type { SourceModel } from './model.ts';
import { selectionFields } from './source-schema.ts';

/**
 * The sources of one reading of a file. Those that are defined alike are one, and those that the
 * reading before had too are kept, with their history.
 */
export class Feeds {
  readonly sources: Map<string, Source> = new Map();

  readonly #feeds = new Map<string, Feed>();
  readonly #surroundings: Surroundings;
  readonly #older: { sources: Map<string, Source>; feeds: Map<string, Feed> } | undefined;

  constructor(surroundings: Surroundings, older?: Feeds) {
    this.#surroundings = surroundings;
    this.#older = older && { sources: older.sources, feeds: older.#feeds };
  }

  get(model: SourceModel): Feed {
    const entries = Object.entries(model).filter(([, value]) => value != null);
    const selection = Object.fromEntries(entries.filter(([key]) => key in selectionFields));
    const rest = Object.fromEntries(
      entries.filter(([key]) => !(key in selectionFields)),
    ) as SourceModel;

    // There is only one standard input, and a file needs no variables.
    const needs = 'file' in rest ? [rest] : [rest, this.#surroundings];
    const sourceKey = 'stdin' in rest ? 'stdin' : keyOf(needs);
    const source =
      this.sources.get(sourceKey) ??
      this.#older?.sources.get(sourceKey) ??
      create(rest, this.#surroundings);
    this.sources.set(sourceKey, source);

    const feedKey = sourceKey + keyOf(selection);
    const feed =
      this.#feeds.get(feedKey) ?? this.#older?.feeds.get(feedKey) ?? source.select(selection);
    this.#feeds.set(feedKey, feed);
    return feed;
  }
}

function keyOf(definition: unknown): string {
  return JSON.stringify(definition, (_, value) => (value instanceof RegExp ? `${value}` : value));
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
    return fromPrometheus(query, { ...options, env });
  }
  const { url, ...options } = model;
  return fromHttp(url, { ...options, env });
}
