// What `mullion run` lets its user do, since they are at a shell of their own already.
import { existsSync, writeFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { ControlOptions, ViewSettings } from '@mullion/dashboard';
import type { DashboardFlags } from './flags.ts';

const SECRET_NAME =
  /token|secret|passw|phrase|credential|apikey|(?:^|_)(?:pass|pwd?|key|auth|cookie|dsn)(?:_|$)/i;
/** A URL with a user or a query, either of which may be a secret. */
export const SECRET_VALUE: RegExp = /\S:\S*@|:\/\/\S*[@?]/;
const SERVER_NAME = /^(?:PROMETHEUS_URL|ALERTMANAGER_URL|LOKI_URL|LOKI_ORG_ID)$/;
const PLAIN_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;

export function controlsFor(flags: DashboardFlags): ControlOptions {
  return {
    runsActions: true,
    editsQueries: true,
    save: saveNew,
    openLink: async (url) => (await import('./browser.ts')).openInBrowser(url),
    commandFor: (view) => commandFor(view, flags),
  };
}

/** Writes in the working folder. Where the name is taken, even by a link, it gets a number. */
function saveNew(name: string, content: string): string {
  const ext = extname(name);
  const stem = name.slice(0, name.length - ext.length);

  for (let count = 1; ; count++) {
    const free = count === 1 ? name : `${stem}-${count}${ext}`;
    try {
      writeFileSync(free, content, { flag: 'wx' });
      return free;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

function commandFor(
  { path, from, to, variables, environment }: ViewSettings,
  flags: DashboardFlags,
): { command: string; note: string | undefined } {
  const given = (flags.env ?? []).map((pair) => /^=?([^=]*)=(.*)$/s.exec(pair)!.slice(1));
  const values = Object.entries({ ...Object.fromEntries(given), ...variables }) as string[][];

  // Nothing says what a name that the file does not declare is for, so it may be a secret.
  const isPublic = ([name = '', value = '']: string[]): boolean =>
    !SECRET_VALUE.test(value) &&
    !SECRET_NAME.test(name) &&
    (Object.hasOwn(variables, name) || environment.includes(name) || SERVER_NAME.test(name));

  const options = [
    ['--from', from],
    ['--to', to],
    ...values.filter(isPublic).map((pair) => ['-e', pair.join('=')]),
    ['--refresh', flags.refresh],
    ['--scrape-interval', flags.scrapeInterval],
    ['--data-sources', flags.dataSources && resolve(flags.dataSources)],
    ...(flags.plugin ?? []).map((plugin) => [
      '--plugin',
      existsSync(plugin) ? resolve(plugin) : plugin,
    ]),
  ].filter(([, value]) => value !== undefined);

  const words = ['mullion', 'run', path, ...options.flat()] as string[];
  const secrets = values.filter((pair) => !isPublic(pair)).map(([name]) => name);
  return {
    command: words.map(quoteForShell).join(' '),
    note: secrets.length > 0 ? `Left out, as they may be secret: ${secrets.join(', ')}` : undefined,
  };
}

export function quoteForShell(word: string): string {
  return PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
