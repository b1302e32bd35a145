import type { Files } from '../new-files.ts';
import { readTemplate } from '../own-package.ts';
import type { PackageManager } from '../package-manager.ts';
import type { Dependency } from './dependency.ts';
import type { Template } from './templates.ts';

interface Project {
  readonly name: string;
  readonly template: Template;
  readonly manager: PackageManager;
  readonly dependency: Dependency;
}

/** What every project has, with a template's own files over it. */
function templateFiles(template: Template): Map<string, string> {
  const own = readTemplate(template);
  const entry = own.has('src/main.tsx') ? 'src/main.tsx' : 'src/main.ts';
  const texts = new Map<string, string>();

  for (const [path, text] of readTemplate('project')) {
    texts.set(path, text.replaceAll('src/main.ts', entry));
  }
  for (const [path, text] of own) {
    const common = texts.get(path);
    texts.set(path, common && path.endsWith('.json') ? mergeJson(common, text) : text);
  }
  return texts;
}

/** A template's package.json or tsconfig.json has only what it adds to each section. */
function mergeJson(common: string, own: string): string {
  const merged = JSON.parse(common);
  for (const [key, value] of Object.entries(JSON.parse(own))) {
    merged[key] = typeof value === 'object' ? { ...merged[key], ...value } : value;
  }
  return `${JSON.stringify(merged, null, 2)}\n`;
}

export function projectFiles({ name, template, manager, dependency }: Project): Files {
  const texts = templateFiles(template);

  const manifest = JSON.parse(texts.get('package.json')!);
  manifest.name = name;
  manifest.dependencies.mullion = dependency.spec;

  const readme = texts
    .get('README.md')!
    .replace(/^# .*/, `# ${name}`)
    .replace(/(?<=`)npm (?:run )?([\w:]+)/g, (_, script) => commandFor(script, manager));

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
