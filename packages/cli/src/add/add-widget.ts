import { join } from 'node:path';
import { NewFiles, shortPath } from '../new-files.ts';
import { readTemplate } from '../own-package.ts';
import { projectAround } from '../project.ts';
import { printable } from '../report.ts';

/** Copies the widget template into the nearest project, under a new name. */
export function addWidget(name: string): void {
  const { className, fileName } = widgetNames(name);
  const template = [...readTemplate('widget')];
  if (template.some(([, source]) => uses(source, className))) {
    throw new Error(`A widget's own code uses the name ${className}. Choose another.`);
  }

  const rename = (text: string): string =>
    text.replace(/MyWidget|my-widget/g, (found) => (found === 'MyWidget' ? className : fileName));
  const files = new Map(template.map(([path, source]) => [rename(path), rename(source)]));

  const project = projectAround(process.cwd());
  if (!project) {
    throw new Error('There is no package.json here or above. Make a project with: mullion create');
  }

  new NewFiles(project, files).write();
  for (const path of files.keys()) {
    console.log(printable(`Added ${shortPath(join(project, path))}`));
  }
}

/** `StatusLight` and `status-light`, from either of them or from `status light`. */
function widgetNames(name: string): { className: string; fileName: string } {
  if (!/^\p{L}[\p{L}\p{M}\p{Nd} _-]*$/u.test(name)) {
    throw new Error(`'${name}' cannot name a widget. Begin with a letter, as in StatusLight.`);
  }

  const words = name
    .split(/[ _-]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .filter((word) => word !== '');
  return {
    className: words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(''),
    fileName: words.join('-').toLowerCase(),
  };
}

/** Whether the code has this name, or that of its properties, outside its comments and strings. */
function uses(source: string, className: string): boolean {
  const code = source.replace(/\/\*.*?\*\/|\/\/[^\n]*|'[^']*'|MyWidget\w*/gs, '');
  return code.split(/\W+/).some((word) => word === className || word === `${className}Props`);
}
