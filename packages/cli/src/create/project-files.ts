import type { Files } from '../new-files.ts';
import { readTemplate } from '../own-package.ts';
import type { PackageManager } from '../package-manager.ts';
import type { Dependency } from './dependency.ts';
import type { Template } from './templates.ts';

export interface Project {
  readonly name: string;
  readonly template: Template;
  readonly manager: PackageManager;
  readonly dependency: Dependency;
}

/** What every project has, with a template's own files over it. */
export function projectFiles({ name, template, manager, dependency }: Project): Files {
  const texts = new Map([...readTemplate('project'), ...readTemplate(template)]);

  const manifest = JSON.parse(texts.get('package.json')!);
  manifest.name = name;
  manifest.dependencies.mullion = dependency.spec;

  const readme = texts
    .get('README.md')!
    .replace(/^# .*/, `# ${name}`)
    .replace(/(?<=`)npm (?:run )?(\w+)/g, (_, script) => commandFor(script, manager));

  return new Map([
    ...texts,
    ...Object.entries(manager.settings ?? {}),
    ...dependency.files,
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ['README.md', readme],
  ]);
}

/** What to type for one of the project's scripts, or for `install`. */
export function commandFor(script: string, { name }: PackageManager): string {
  // `bun test` is Bun's own test runner.
  const short = name === 'bun' ? ['install'] : ['install', 'start', 'test'];
  return short.includes(script) ? `${name} ${script}` : `${name} run ${script}`;
}
