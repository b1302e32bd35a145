import { basename, resolve } from 'node:path';
import { NewFiles, shortPath } from '../new-files.ts';
import { currentManager, type PackageManager } from '../package-manager.ts';
import { printable } from '../report.ts';
import { STOP_SIGNALS, statusAfter } from '../signals.ts';
import { dependencyOn } from './dependency.ts';
import { install } from './install.ts';
import { packageName } from './package-name.ts';
import { showProgress } from './progress.ts';
import { commandFor, projectFiles } from './project-files.ts';
import { askFolder, askTemplate } from './questions.ts';
import { DEFAULT_TEMPLATE, type Template } from './templates.ts';

interface CreateOptions {
  readonly template?: Template;
  readonly yes?: boolean;
  readonly install: boolean;
  readonly from?: string;
}

export async function create(dir: string | undefined, options: CreateOptions): Promise<void> {
  const dependency = dependencyOn(options.from);
  const manager = currentManager();

  const { stdin, stdout, env } = process;
  const asks = !options.yes && stdin.isTTY && stdout.isTTY && env.TERM !== 'dumb';
  const given = dir ?? (asks ? await askFolder() : undefined);
  if (!given) throw new Error('Name the folder to make, as in: mullion create my-dashboard');
  const template = options.template ?? (asks ? await askTemplate() : DEFAULT_TEMPLATE);

  const folder = resolve(given);
  const name = packageName(basename(folder));
  const files = projectFiles({ name, template, manager, dependency });
  const project = new NewFiles(folder, files, options.install ? manager.leaves : []);

  // From here on, a signal asks us to stop and leaves the time to tidy up.
  const stop = new AbortController();
  const cancel = (signal: NodeJS.Signals): void => {
    process.exitCode = statusAfter(signal);
    stop.abort(new Error('Cancelled.'));
  };
  for (const signal of STOP_SIGNALS) process.on(signal, cancel);

  project.write();
  try {
    if (options.install) {
      await showProgress(
        `Installing with ${manager.name}`,
        (say) => install(folder, manager, { signal: stop.signal, say }),
        () => cancel('SIGINT'),
      );
    }
  } catch (cause) {
    project.undo();
    throw new Error(`${(cause as Error).message} Nothing was left behind.`, { cause });
  }

  console.log(printable(`Made ${name} from the ${template} template. Next:\n`));
  console.log(printable(nextSteps(shortPath(folder), manager, options.install)));
}

function nextSteps(path: string, manager: PackageManager, installed: boolean): string {
  const script = (name: string, purpose: string): string =>
    `${commandFor(name, manager).padEnd(16)}# ${purpose}`;

  const steps = [
    ...(path === '.' ? [] : [`cd ${quoted(path)}`]),
    ...(installed ? [] : [commandFor('install', manager)]),
    script('start', 'run it'),
    script('dev', 'run it, and reload on each save'),
    script('test', 'test it in a real terminal'),
  ];
  return steps.map((step) => `  ${step}\n`).join('');
}

/** A path as it can be pasted into a shell. */
function quoted(path: string): string {
  const safe = path.startsWith('-') ? `./${path}` : path;
  if (/^[\p{L}\p{N}_./-]+$/u.test(safe)) return safe;
  return process.platform === 'win32' ? `"${safe}"` : `'${safe.replaceAll("'", "'\\''")}'`;
}
