import { builtinModules } from 'node:module';

const MAX_LENGTH = 200;
/** npm refuses these, and a project named `mullion` would import itself. */
const RESERVED = new Set(['mullion', 'node_modules', 'favicon.ico', ...builtinModules]);

/** A name that npm accepts, as near to a folder's name as can be. */
export function packageName(folderName: string): string {
  const name = folderName
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .replace(/[^a-z0-9._]+/g, '-')
    .slice(0, MAX_LENGTH)
    .replace(/^[-._]+|[-._]+$/g, '');

  if (name === '') return 'app';
  return RESERVED.has(name) ? `${name}-app` : name;
}
