import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Rule } from '@mullion/core';
import { decodeText } from '@mullion/data/read/decode.ts';

/** Text, or pieces of it. A file among them is read for each request, so it can be rotated. */
export type Secret = string | readonly (string | { readonly file: string })[];

const MAX_BYTES = 4 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EACCES: 'may not be read by this user',
};

/** It shows no value, where `is.string` would. */
export const secretRule: Rule = {
  expected: 'text',
  test: (value) =>
    typeof value === 'string' ||
    (Array.isArray(value) && value.every((part) => typeof (part?.file ?? part) === 'string')),
  explain: () => ' must be text, or a list of text and { file }.',
};

export async function readSecret(
  secret: Secret,
  what: string,
  cwd?: string | null,
): Promise<string> {
  if (!Array.isArray(secret)) return String(secret);

  const parts = secret.map((part) => (part.file ? readSecretFile(part.file, what, cwd) : part));
  return (await Promise.all(parts)).join('');
}

/** A file's text, without the space around it. `what` names it in an error, as in `the token`. */
export async function readSecretFile(
  path: string,
  what: string,
  cwd?: string | null,
): Promise<string> {
  const file = resolve(cwd ?? '', path);
  let reason = 'is empty';

  try {
    // A pipe could be read only once, and a device might never end.
    const stats = await stat(file);
    if (!stats.isFile()) reason = 'is not a plain file';
    else if (stats.size > MAX_BYTES) reason = 'is over 4 MiB';
    else {
      const text = decodeText(await readFile(file)).trim();
      if (text) return text;
    }
  } catch (error) {
    reason = REASONS[(error as NodeJS.ErrnoException).code!] ?? 'cannot be read';
  }

  // Anything else may be the secret itself, given in the place of its path.
  const isPath =
    /^(?:\.{0,2}\/|[A-Z]:\\)[^\n]{1,200}$|^[\w/-]{1,40}\.[a-z]{2,5}$|^[a-z/]{1,12}$/.test(path);
  throw new Error(`The file of ${what}${isPath ? `, ${path},` : ''} ${reason}.`);
}
