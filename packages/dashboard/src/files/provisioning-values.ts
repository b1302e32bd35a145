// The values of a provisioning file, with `$NAME` and `$__file{path}` filled in. Any of them may be a
// secret, so no message here shows one.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeText } from '@mullion/data/read/decode.ts';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import type { Secret } from '@mullion/sources/http/secret.ts';
import type { Document, Path } from './document.ts';
import { FileError } from './file-error.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

interface Context {
  readonly file: string;
  readonly document: Document;
  readonly env: Environment;
  /** A value that cannot be read is left out, and is no error. */
  readonly isLenient: boolean;
}

type Part = Exclude<Secret, string>[number];

const REFERENCE = /(\$\$|\$(?:__\w+)?\{[^}]*\}|\$[A-Za-z_]\w*)/;

/** One map in the file. A value that is absent or empty is `undefined`. */
export class Section {
  readonly #context: Context;
  readonly #path: Path;
  readonly #data: Record<string, unknown>;

  constructor(context: Context, path: Path, data: unknown) {
    this.#context = context;
    this.#path = path;
    this.#data = isRecord(data) ? data : {};

    if (data != null && !isRecord(data)) {
      const expected =
        path.length === 0 ? "a map with a list of 'datasources'" : 'a map of keys and values';
      throw this.#error(path, `This must be ${expected}.`);
    }
  }

  get keys(): string[] {
    return Object.keys(this.#data);
  }

  lenient(): Section {
    return new Section({ ...this.#context, isLenient: true }, this.#path, this.#data);
  }

  section(key: string): Section {
    return new Section(this.#context, [...this.#path, key], this.#data[key]);
  }

  list(key: string): Section[] {
    const items = this.#data[key] ?? [];
    if (!Array.isArray(items)) this.refuse(key, "must be a list, with '- ' before each entry.");

    return items.flatMap((item, index) =>
      item === null ? [] : new Section(this.#context, [...this.#path, key, index], item),
    );
  }

  /** Its files are left to be read for each request. */
  secret(key: string): Secret | undefined {
    const parts = this.#parts(key);
    return parts.every((part) => typeof part === 'string') ? parts.join('') || undefined : parts;
  }

  text(key: string): string | undefined {
    const parts = this.#parts(key).map((part) =>
      typeof part === 'string' ? part : decodeText(readFileSync(part.file)).trim(),
    );
    return parts.join('').trim() || undefined;
  }

  flag(key: string): boolean {
    const text = this.text(key) ?? 'false';
    if (/^(?:true|t|1|yes|on)$/i.test(text)) return true;

    if (!/^(?:false|f|0|no|off)$/i.test(text)) this.doubt(key, 'must be true or false.');
    return false;
  }

  /** Milliseconds, of which a bare number gives seconds. Zero means that there is none. */
  duration(key: string): number | undefined {
    const ms = parseDuration(this.text(key) ?? '0', 's');
    return ms === undefined ? this.doubt(key, 'must be a time such as 30s.') : ms || undefined;
  }

  count(key: string): number | undefined {
    const text = this.text(key) ?? '0';
    return /^\d+$/.test(text)
      ? Number(text) || undefined
      : this.doubt(key, 'must be a whole number.');
  }

  refuse(key: string, message: string): never {
    throw this.#error([...this.#path, key], `'${key}' ${message}`);
  }

  /** Refuses a key, unless the section is lenient. */
  doubt(key: string, message: string): undefined {
    return this.#context.isLenient ? undefined : this.refuse(key, message);
  }

  #parts(key: string): Part[] {
    const value = this.#data[key] ?? '';
    if (typeof value !== 'string')
      return this.doubt(key, "must be text. Text that begins with '{' or '[' needs quotes.") ?? [];

    // The odd pieces are the references.
    return value
      .split(REFERENCE)
      .map((piece, index, pieces) =>
        index % 2 ? this.#expand(key, piece, pieces[index - 1]!) : piece,
      )
      .filter((part) => part !== '');
  }

  #expand(key: string, reference: string, before: string): Part {
    if (reference === '$$') return '$';

    const [, provider = 'env', braced] = /^\$(?:__(\w+))?\{(.*)\}$/s.exec(reference) ?? [];
    const name = braced?.trim() ?? reference.slice(1);
    if (provider === 'file') {
      const file = resolve(dirname(this.#context.file), name);
      if (statSync(file, { throwIfNoEntry: false })?.isFile()) return { file };
      return this.doubt(key, `needs the file ${file}, which does not exist.`) ?? '';
    }
    if (provider !== 'env')
      return this.doubt(key, 'can use $__env and $__file, and no other provider.') ?? '';

    const value = this.#context.env[name];
    if (typeof value === 'string') return value;

    // In `Pa$sword`, what looks like a name is a part of the password.
    const isMeant =
      /^\w+$/.test(name) &&
      (braced !== undefined || (/^[A-Z][A-Z\d_]+$/.test(name) && /(?:^|[ :/=])$/.test(before)));
    const message = isMeant
      ? `needs the environment variable ${name}, which is not set.`
      : 'has a $ before a name that is not an environment variable. For a plain $, write $$.';
    return this.doubt(key, message) ?? '';
  }

  #error(path: Path, message: string): FileError {
    const { file, document } = this.#context;
    return new FileError(file, [document.problemAt(path, 'value', message)]);
  }
}
