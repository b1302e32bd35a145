// Installs Mullion outside the checkout with the real npm, as its users do.
import {
  cpSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
} from 'node:fs';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'mullion/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import 'mullion/testing/vitest';
import { checkout, lend, pack, run, sandbox, succeed, write } from './fixtures/cli/sandbox.ts';
import { linksIn } from './markdown-links.ts';

const INSTALL_TIMEOUT = 900_000;

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const subpaths = Object.entries(manifest.exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([path]) => `mullion${path.slice(1)}`);

const env = {
  CI: 'true',
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const npm = (cwd, ...args) => succeed('npm', args, { cwd, env });
const tool = (cwd, name, ...args) =>
  succeed(join(checkout, 'node_modules/.bin', name), args, { cwd, env });

const home = sandbox({}, afterAll);
let tarball = '';
let packed = [];
let unpackedBytes = 0;
const folders = {};

beforeAll(async () => {
  // This one builds the package from its sources, so it goes on beside the tests of the tarball.
  folders['a git URL'] = gitUrl().then((url) => installed('git', url));
  // Its own tests report a failure.
  folders['a git URL'].catch(() => {});

  const { filename, files, unpackedSize } = await pack(home);
  tarball = join(home, filename);
  unpackedBytes = unpackedSize;
  packed = files.map(({ path }) => path);
  folders['the tarball'] = await installed('tarball', tarball);
}, INSTALL_TIMEOUT);

afterAll(() => Promise.allSettled(Object.values(folders)), INSTALL_TIMEOUT);

async function installed(name, spec) {
  const folder = join(home, name);
  write(folder, { 'package.json': '{ "type": "module" }' });
  await npm(folder, 'install', spec);
  return folder;
}

/** A repository of the checkout's files as they are now, committed or not. */
async function gitUrl() {
  const cwd = join(home, 'repository');
  const listed = await succeed('git', ['ls-files', '-zco', '--exclude-standard'], {
    cwd: checkout,
  });
  for (const path of listed.split('\0')) {
    if (path && existsSync(join(checkout, path))) cpSync(join(checkout, path), join(cwd, path));
  }

  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  await succeed('git', ['init'], { cwd });
  await succeed('git', ['add', '.'], { cwd });
  await succeed('git', [...identity, 'commit', '--no-gpg-sign', '-m', 'Copy'], { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

describe('the tarball', () => {
  test('holds no tests or sources but those of the templates', () => {
    const others = packed.filter((path) => !path.startsWith('templates/'));

    expect(others).toContain('dist/index.js');
    expect(others.filter((path) => /\btests?\/|\.test\.|(?<!\.d)\.ts$/.test(path))).toEqual([]);
  });

  test('holds the manual, and all that its links lead to but the pictures', () => {
    const pages = packed.filter((path) => path.startsWith('docs/'));
    const targets = pages.flatMap((page) =>
      linksIn(readFileSync(join(checkout, page), 'utf8'))
        .filter(({ path }) => path)
        .map(({ path }) => posix.join(posix.dirname(page), path))
        .filter((path) => !path.startsWith('docs/pictures/')),
    );

    expect(pages.filter((path) => !path.endsWith('.md'))).toEqual([]);
    expect(pages).toContain('docs/reference/widgets.md');
    expect(targets.filter((path) => !packed.includes(path))).toEqual([]);
  });

  test('takes under 6 MB, unpacked', () => {
    expect(unpackedBytes).toBeLessThan(6_000_000);
  });

  test('passes publint', async () => {
    expect(await tool(home, 'publint', 'run', tarball, '--strict')).toContain('publint');
  });

  test('passes are-the-types-wrong as ES modules', async () => {
    expect(await tool(home, 'attw', tarball, '--profile', 'esm-only')).toContain('mullion/widgets');
  }, 300_000);
});

describe('a project made from the tarball', { timeout: INSTALL_TIMEOUT }, () => {
  const projectOf = (template) => join(home, `Zoë's ${template}`);
  const read = (template, path) =>
    JSON.parse(readFileSync(join(projectOf(template), path), 'utf8'));

  // The react template has the others' dependencies too, so one install, which compiles node-pty, serves all.
  beforeAll(async () => {
    const command = join(folders['the tarball'], 'node_modules/.bin/mullion');
    const create = (...args) => succeed(command, ['create', ...args], { cwd: home, env });

    // It must depend neither on where it was made nor on the copy that made it.
    await create('before the move', '--template', 'react');
    renameSync(join(home, 'before the move'), projectOf('react'));

    for (const template of ['dashboard', 'minimal', 'form', 'inline', 'data', 'chat']) {
      await create(projectOf(template), '--template', template, '--no-install');
      const modules = join(projectOf('react'), 'node_modules');
      symlinkSync(modules, join(projectOf(template), 'node_modules'));
    }
  }, INSTALL_TIMEOUT);

  test('has its Mullion from the tarball that it keeps', () => {
    const { packages } = read('react', 'package-lock.json');
    expect(packages['node_modules/mullion'].resolved).toMatch(/^file:vendor\//);
  });

  test('bundles a CommonJS dependency', async () => {
    const cwd = join(home, 'with CommonJS');
    cpSync(projectOf('minimal'), cwd, { recursive: true, verbatimSymlinks: true });
    write(cwd, {
      'src/client.cjs': `module.exports = [require('events').name, typeof __dirname];`,
      'src/main.ts': `import 'mullion'; import client from './client.cjs'; console.log(...client);`,
    });
    await npm(cwd, 'run', 'build');
    expect(await succeed('node', ['dist/main.mjs'], { cwd })).toBe('EventEmitter string\n');
  });

  test.each([
    ['dashboard', 'Last minute', ['q']],
    ['minimal', 'Count: 0', ['q']],
    ['form', 'New service', ['escape']],
    ['react', '1 of 1 done', ['escape']],
    ['inline', 'Name of the release?', ['enter', 'enter']],
    ['data', 'Open a file', ['ctrl+c']],
    ['chat', 'Ask anything', ['/', 'q', 'tab', 'enter', 'enter']],
  ])('from the %s template works at once', async (template, shown, keysToEnd) => {
    const cwd = projectOf(template);
    const { dependencies, devDependencies } = read(template, 'package.json');
    expect(read('react', 'package.json')).toMatchObject({ dependencies, devDependencies });

    await npm(cwd, 'run', 'add', 'widget', 'StatusLight');
    await Promise.all([npm(cwd, 'run', 'check'), npm(cwd, 'run', 'build')]);
    expect(await npm(cwd, 'test')).toMatch(/Tests +4 passed/);

    // The bundle runs in a folder with nothing else in it.
    const bare = sandbox({ 'main.mjs': readFileSync(join(cwd, 'dist/main.mjs'), 'utf8') });

    for (const [program, options] of [
      ['npm', { args: ['start'], cwd }],
      ['npm', { args: ['run', 'dev'], cwd }],
      ['node', { args: ['main.mjs'], cwd: bare }],
    ]) {
      const term = await launch(program, { ...options, env, timeout: 60_000 });
      await term.waitForText(shown);
      await term.press(...keysToEnd);
      expect(await term.waitForExit()).toMatchObject({ code: 0 });
      await expect(term).toBeRestored();
    }
  });
});

describe.each(['the tarball', 'a git URL'])('installed from %s', (source) => {
  let folder = '';
  const mullion = (...args) =>
    run(join(folder, 'node_modules/.bin/mullion'), args, { cwd: folder });

  beforeAll(async () => {
    folder = await folders[source];
  }, INSTALL_TIMEOUT);

  test('it takes under 6 MB with its dependencies, and has no native code', () => {
    const modules = join(folder, 'node_modules');
    const paths = readdirSync(modules, { recursive: true });
    const bytes = paths.reduce((sum, path) => sum + lstatSync(join(modules, path)).size, 0);
    const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));

    expect(bytes).toBeLessThan(6_000_000);
    expect(paths.filter((path) => /\.(node|gyp|so|dylib|dll|exe)$/.test(path))).toEqual([]);
    expect(Object.values(packages).filter((each) => each.hasInstallScript || each.cpu)).toEqual([]);
  });

  test('the command runs, and says how to get a peer that it lacks', async () => {
    write(folder, { 'app.ts': '' });

    expect((await mullion('--version')).stdout).toBe(`${manifest.version}\n`);
    expect((await mullion('dev', 'app.ts')).stderr).toMatch(/^mullion: .*npm install.* tsx\n$/);
    expect((await mullion('snapshot', 'ls')).stderr).toMatch(/^mullion: .*npm install .*\n$/);
  });

  test('it serves browsers with no other package', async () => {
    write(folder, {
      'serve.js': `import { serve } from 'mullion/serve';
        const server = await serve(() => {}, { port: 0 });
        console.log((await fetch(server.url.replace('/?', '/page.js?'))).status);
        await server.close();`,
    });
    expect(await succeed(process.execPath, ['serve.js'], { cwd: folder })).toContain('200');
  });

  describe('with its peers', () => {
    beforeAll(() => {
      const peers = Object.keys(manifest.peerDependencies);
      lend(folder, ...peers, '@types/node', '@types/blessed', '@types/react');
    });

    test('each subpath imports', async () => {
      // The matchers load only inside their runners.
      const plain = subpaths.filter((path) => !/\/(vitest|jest)$/.test(path));
      write(folder, {
        'imports.js': `for (const path of ${JSON.stringify(plain)}) await import(path);`,
        'imports.test.js': `import 'mullion/testing/vitest';
          import { expect, test } from 'vitest';
          test('matchers', () => expect(expect(0).toMatchScreen).toBeTypeOf('function'));`,
      });

      await succeed(process.execPath, ['imports.js'], { cwd: folder });
      expect(await tool(folder, 'vitest', 'run')).toContain('1 passed');
    });

    test.each([
      ['nodenext', 'nodenext'],
      ['bundler', 'esnext'],
    ])('the types resolve under %s', async (moduleResolution, module) => {
      const compilerOptions = { module, moduleResolution, target: 'es2023', types: ['node'] };
      write(folder, {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['types.ts'] }),
        'types.ts': `${subpaths.map((path, index) => `export * as m${index} from '${path}';`).join('\n')}
          import { Box } from 'mullion';
          import { Gauge } from 'mullion/widgets';
          new Box({ children: [new Gauge({ value: 1 })] });
          // @ts-expect-error
          new Gauge({ value: 'full' });`,
      });

      expect(await tool(folder, 'tsc', '--noEmit', '--strict')).toBe('');
    });
  });
});
