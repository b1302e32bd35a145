import { join } from 'node:path';
import { NewFiles, shortPath } from '../new-files.ts';
import { readTemplate } from '../own-package.ts';
import { projectAround } from '../project.ts';
import { printable } from '../report.ts';

type Addition = 'widget' | 'source' | 'panel';

/** Copies a template into the nearest project, under a new name. */
export function add(kind: Addition, name: string): void {
  const names = spellingsOf(name, kind);
  const placeholders = spellingsOf(`my ${kind}`, kind);
  const template = [...readTemplate(kind)];
  if (kind === 'widget' && template.some(([, source]) => uses(source, names[0], placeholders[0]))) {
    throw new Error(`A widget's own code uses the name ${names[0]}. Choose another.`);
  }

  const rename = (text: string): string =>
    text.replace(
      new RegExp(placeholders.join('|'), 'g'),
      (found) => names[placeholders.indexOf(found)]!,
    );
  const files = new Map(template.map(([path, source]) => [rename(path), rename(source)]));

  const project = projectAround(process.cwd());
  if (!project) {
    throw new Error('There is no package.json here or above. Make a project with: mullion create');
  }

  new NewFiles(project, files).write();
  for (const path of files.keys()) {
    console.log(printable(`Added ${shortPath(join(project, path))}`));
  }
  if (kind === 'widget') return;

  const plugin = shortPath(
    join(project, [...files.keys()].find((path) => path.startsWith('src/'))!),
  );
  console.log(printable(`Load it with: mullion run dashboard.yaml --plugin ${plugin}`));
}

/** `StatusLight`, `statusLight` and `status-light`, from any of them or from `status light`. */
function spellingsOf(name: string, kind: Addition): [string, string, string] {
  if (!/^\p{L}[\p{L}\p{M}\p{Nd} _-]*$/u.test(name)) {
    throw new Error(`'${name}' cannot name a ${kind}. Begin with a letter, as in StatusLight.`);
  }

  const words = name
    .split(/[ _-]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .filter((word) => word !== '');
  const className = words
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');
  return [
    className,
    words[0]!.toLowerCase() + className.slice(words[0]!.length),
    words.join('-').toLowerCase(),
  ];
}

/** Whether the code has this name, or that of its properties, outside its comments and strings. */
function uses(source: string, name: string, placeholder: string): boolean {
  const code = source.replace(/\/\*.*?\*\/|\/\/[^\n]*|'[^']*'/gs, '');
  const words = code.split(/\W+/).filter((word) => !word.startsWith(placeholder));
  return words.some((word) => word === name || word === `${name}Props`);
}
