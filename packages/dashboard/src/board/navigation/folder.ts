import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, parse, resolve } from 'node:path';
import { decodeText } from '@mullion/data/read/decode.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { fileProblem } from '@mullion/sources/source/file-problem.ts';
import { Document } from '../../files/document.ts';
import { isGrafana } from '../../grafana/recognise.ts';
import { SAMPLER_LISTS } from '../../sampler/schema.ts';
import type { FileReader } from '../file-reader.ts';
import { type Reading, stampOf } from '../running-dashboard.ts';

const MAX_FILES = 2000;
const MAX_FOLDERS = 2000;
/** A larger file that is no good dashboard is not read again to see what else it may be. */
const MAX_OTHER_BYTES = 2 ** 24;
const EXTENSION = /\.(?:ya?ml|json)$/i;
const DASHBOARD_KEYS = ['rows', 'columns', 'pages', 'panels', 'title', ...SAMPLER_LISTS];

/** A dashboard in a folder. */
export interface ListedDashboard {
  /** Its path from the folder, with `/` between the parts. */
  readonly file: string;
  /** Its own, or else the name of its file. */
  readonly title: string;
  readonly tags: readonly string[];
  /** Why it cannot be opened, with a line for each mistake. */
  readonly problem: string | undefined;
  readonly warnings: readonly string[];
}

export interface Entry extends ListedDashboard {
  /** Absolute. */
  readonly path: string;
  /** As its problems and warnings name it. */
  readonly givenPath: string;
  readonly uid: string | undefined;
  readonly hasAlerts: boolean;
}

/** What is in a folder. It keeps a summary of each file, and reads again only those that have changed. */
export class Folder {
  readonly name: string;
  entries: readonly Entry[] = [];
  otherFiles: readonly string[] = [];

  readonly #path: string;
  readonly #reader: FileReader;
  #known = new Map<string, { stamp: string | undefined; entry: Entry | undefined }>();

  constructor(path: string, reader: FileReader) {
    this.name = basename(resolve(path));
    this.#path = path;
    this.#reader = reader;
    this.scan();
  }

  /** `entries` stays the same array while nothing has changed. It throws if the folder cannot be read. */
  scan(): void {
    const before = this.#known;
    const known = new Map(
      findFiles(this.#path).map((file) => {
        const path = join(this.#path, file);
        const stamp = stampOf(path);
        const last = before.get(file);
        return [
          file,
          last && last.stamp === stamp ? last : { stamp, entry: this.#read(file, path) },
        ];
      }),
    );
    const isSame = [...known].every(([file, each]) => before.get(file) === each);
    if (isSame && known.size === before.size) return;

    const order = new Intl.Collator('en', { numeric: true });
    this.#known = known;
    this.otherFiles = [...known].flatMap(([file, { entry }]) => (entry ? [] : file));
    this.entries = [...known.values()]
      .flatMap(({ entry }) => entry ?? [])
      .sort((a, b) => order.compare(a.title, b.title) || order.compare(a.file, b.file));
  }

  #read(file: string, path: string): Entry | undefined {
    try {
      return entryOf(file, path, this.#reader.open(path).reading);
    } catch (error) {
      if (holdsSomethingElse(path)) return undefined;

      const nothing = { tags: [], warnings: [], uid: undefined, hasAlerts: false };
      return {
        ...nothing,
        file,
        path: resolve(path),
        givenPath: path,
        title: basename(file),
        problem: messageOf(error),
      };
    }
  }
}

export function entryOf(file: string, path: string, { loaded, warnings }: Reading): Entry {
  const { title, tags, uid } = loaded.model;
  return {
    file,
    path: resolve(path),
    givenPath: path,
    title: title?.trim() || parse(file).name,
    tags: tags ?? [],
    uid: uid ?? undefined,
    hasAlerts: hasKey(loaded.model, ['alerts']),
    problem: undefined,
    warnings,
  };
}

/** Whether any part of a model, however deep, has a value for one of some keys. */
export function hasKey(model: unknown, keys: readonly string[]): boolean {
  if (typeof model !== 'object' || model === null) return false;

  return Object.entries(model).some(
    ([key, value]) =>
      (keys.includes(key) && [value ?? []].flat().length > 0) || hasKey(value, keys),
  );
}

/** A link to a file counts, as Kubernetes mounts files so. A link to a folder does not, as it may make a loop. */
function findFiles(root: string): string[] {
  const files: string[] = [];
  const folders = [''];

  for (const folder of folders) {
    for (const item of readFolder(join(root, folder), folder === '')) {
      const name = folder + item.name;
      if (item.name.startsWith('.') || item.name === 'node_modules') continue;

      if (item.isDirectory()) folders.push(`${name}/`);
      else if (EXTENSION.test(name) && !isPipeOrFolder(join(root, name))) files.push(name);
    }
    if (files.length > MAX_FILES || folders.length > MAX_FOLDERS) {
      throw new Error(
        `${root} has over ${MAX_FILES} YAML and JSON files, or over ${MAX_FOLDERS} folders. Name a smaller folder.`,
      );
    }
  }
  return files.sort();
}

function readFolder(path: string, isRoot: boolean): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch (error) {
    if (isRoot) throw fileProblem(path, error);
    return [];
  }
}

/** Reading a pipe would wait for ever. A broken link is listed, with its problem. */
function isPipeOrFolder(path: string): boolean {
  try {
    return !statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether a file is good YAML or JSON with no sign of a dashboard, as a panel's data or a `package.json` is. */
function holdsSomethingElse(path: string): boolean {
  try {
    if (statSync(path).size > MAX_OTHER_BYTES) return false;

    const text = decodeText(readFileSync(path));
    const data: unknown = /\.json$/i.test(path) ? JSON.parse(text) : new Document(path, text).data;
    if (!isRecord(data)) return Array.isArray(data);

    const hasSign = String(data.version) === '1' || DASHBOARD_KEYS.some((key) => key in data);
    return !hasSign && !isGrafana(data);
  } catch {
    return false;
  }
}
