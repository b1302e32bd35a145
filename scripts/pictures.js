// Makes the pictures in the docs from the code that stands under them:
//
//   <!-- picture: gauge 40x5 keys=tab,enter advance=3000 -->
//   ![Gauge](pictures/gauge.svg)
//   a ts block whose default export is a Widget or an App
//
// With from=FILE#FUNCTION in the comment, the picture is of what that function returns instead.
// With the word animated, it moves, and shows each step. type=TEXT is a step that types.
// With run=NAME, it is of a program that scripts/programs.js starts. Those are not checked, as they
// need a server or show timings.
// Usage: node scripts/pictures.js [--png DIR] [--check] [PAGE.md ...]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { App, themes } from 'mullion';
import { mount, toSvg } from 'mullion/testing';
import { programs } from './programs.js';

process.env.TZ = 'UTC';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = join(root, 'docs/pictures');
const { values: flags, positionals } = parseArgs({
  options: { png: { type: 'string' }, check: { type: 'boolean' } },
  allowPositionals: true,
});

function allPages() {
  const docs = readdirSync(join(root, 'docs'), { recursive: true }).map((name) =>
    join('docs', name),
  );
  return ['README.md', ...docs]
    .map((path) => join(root, path))
    .filter((path) => path.endsWith('.md') && existsSync(path));
}

/** Each picture's comment, with all that follows it up to the next. */
function sectionsOf(page) {
  return readFileSync(page, 'utf8')
    .replaceAll('\r\n', '\n')
    .split(/^(?=<!-- picture:)/m)
    .filter((text) => text.startsWith('<!-- picture:'));
}

function parse(section) {
  const comment =
    /^<!-- picture: ([\w-]+) (\d+)x(\d+)((?: (?:keys|type|advance|from|run)=\S+| animated)*) -->/.exec(
      section,
    );
  if (!comment)
    throw new Error(
      'Write it as: NAME 40x5, then any of keys=tab,enter, type=TEXT, advance=MS, from=FILE#FUNCTION, run=NAME and animated.',
    );

  const [, name, width, height, steps] = comment;
  const [, file, create] = /from=(\S+)#(\w+)/.exec(steps) ?? [];
  const code = file
    ? `import { ${create} } from './${file}'; export default ${create}();`
    : /^```ts\n(.*?)^```/ms.exec(section)?.[1];
  const [, program] = /run=(\w+)/.exec(steps) ?? [];
  if (!code && !program) throw new Error('No ts block follows it.');

  return {
    name,
    size: { width: Number(width), height: Number(height) },
    steps: [...steps.matchAll(/(keys|type|advance)=(\S+)/g)],
    isAnimated: steps.split(' ').includes('animated'),
    label: /!\[(.+?)\]/.exec(section)?.[1] ?? name,
    code,
    program,
  };
}

/** The module is written inside the package, where 'mullion' resolves, and anew for each use. */
async function load(code, id) {
  const path = join(root, `scripts/.picture-${process.pid}-${id}.mjs`);
  buildSync({
    stdin: { contents: code, loader: 'ts', resolveDir: root },
    outfile: path,
    bundle: true,
    packages: 'external',
    format: 'esm',
    target: 'node20',
  });
  try {
    const subject = (await import(pathToFileURL(path))).default;
    if (!subject) throw new Error('Its ts block has no default export.');
    return subject instanceof App ? subject : new App({ root: subject });
  } finally {
    rmSync(path);
  }
}

async function render({ name, size, steps, isAnimated, label, code, program }, themeName) {
  const theme = themes[themeName];
  if (program) return programs[program](size, (terminal) => toSvg(terminal, { theme, label }));

  const app = await load(code, `${name}-${themeName}`);
  if (app.theme === themes.terminal) app.theme = theme;

  const terminal = await mount(app, { ...size, background: theme.background });
  try {
    for (const [, step, value] of steps) {
      if (step === 'keys') await terminal.press(...value.split(','));
      else if (step === 'type') await terminal.type(value);
      else await terminal.advance(Number(value));
    }

    const options = { theme: app.theme, label };
    return isAnimated ? terminal.toAnimatedSvg(options) : toSvg(terminal, options);
  } finally {
    await terminal.close();
  }
}

const pagesByName = new Map();

async function make(picture, page) {
  if (pagesByName.has(picture.name))
    throw new Error(`${pagesByName.get(picture.name)} has that name too.`);
  pagesByName.set(picture.name, page);

  if (picture.program && flags.check) return;

  const path = join(folder, `${picture.name}.svg`);
  const dark = await render(picture, 'dark');
  if (!flags.check) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, dark);
  } else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== dark) {
    throw new Error('It is out of date. Run: npm run pictures');
  }
  if (!flags.png) return;

  mkdirSync(flags.png, { recursive: true });
  for (const [theme, input] of Object.entries({ dark, light: await render(picture, 'light') })) {
    const png = join(flags.png, `${picture.name}-${theme}.png`);
    execFileSync('rsvg-convert', ['--zoom=2', `--output=${png}`], { input });
  }
}

for (const page of positionals.length > 0 ? positionals : allPages()) {
  for (const section of sectionsOf(page)) {
    try {
      await make(parse(section), page);
    } catch (error) {
      console.error(`${page}: ${section.split('\n')[0]}\n`, error);
      process.exitCode = 1;
    }
  }
}
console.log(`${pagesByName.size} pictures`);
