// What was released still works: its API, and its examples, dashboard files and snapshots as they were.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { checkout, mullion, run, sandbox, write } from './fixtures/cli/sandbox.ts';
import { typeErrors } from './type-check.ts';

const RELEASES = [
  '97b7cc217b43e509a7b41f9f1bd9e9a68a5c78f9',
  '506abb17645b401cfde11575fa99f7ca2bebd455',
];
const PATHS = ['examples', 'templates', 'tests/api-report.txt', 'tests/fixtures/dashboard'];

/** The names that each entry point exports, and the declarations, by name. */
function reportIn(folder) {
  const [head, tail] = readFileSync(join(folder, 'tests/api-report.txt'), 'utf8').split(
    '# Declarations',
  );
  const entries = head
    .trim()
    .split('\n\n')
    .map((block) => block.slice(2).split('\n'));
  return {
    entries: new Map(entries.map(([path, ...names]) => [path, names])),
    declarations: tail.trim().split('\n\n'),
  };
}

/**
 * Where a line crosses an area, six cells had the line's colour, though most of their ink is the area's.
 * These are the only cells of a stored snapshot that are passed over.
 */
function correctSnapshot(folder) {
  const path = 'templates/dashboard/test/__snapshots__/app.test.ts.snap';
  const [stored, today] = [folder, checkout].map((each) => readFileSync(join(each, path), 'utf8'));
  const [before, after] = [stored, today].map(stylesIn);
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (cell) => before.get(cell) !== after.get(cell),
  );

  const withoutStyles = (text) => text.replace(/^.* @ .*\n/gm, '');
  expect(withoutStyles(today)).toBe(withoutStyles(stored));
  expect(changed.sort()).toEqual(['13:38', '13:39', '13:47', '13:48', '14:17', '14:18']);
  write(folder, { [path]: today });
}

/** The style of each cell of a snapshot, from lines such as `cyan @ 2-4:10-12`. */
function stylesIn(snapshot) {
  const span = (text) => {
    const [first, last = first] = text.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  };
  const cells = [...snapshot.matchAll(/^(.*) @ (.*)$/gm)].flatMap(([, style, areas]) =>
    areas.split(' ').flatMap((area) => {
      const [rows, columns] = area.split(':').map(span);
      return rows.flatMap((row) => columns.map((column) => [`${row}:${column}`, style]));
    }),
  );
  return new Map(cells);
}

describe.each(RELEASES)('the release %s', (release) => {
  const hasRelease = spawnSync('git', ['cat-file', '-e', release], { cwd: checkout }).status === 0;
  const old = sandbox({ 'package.json': '{ "type": "module" }' }, afterAll);
  const tool = (name, ...args) =>
    run(join(checkout, 'node_modules/.bin', name), args, {
      cwd: old,
      env: { CI: 'true', NO_COLOR: '1' },
    });

  beforeAll(() => {
    if (!hasRelease) return;

    const input = execFileSync('git', ['archive', release, ...PATHS], {
      cwd: checkout,
      maxBuffer: 2 ** 26,
    });
    execFileSync('tar', ['-x'], { cwd: old, input });
    symlinkSync(join(checkout, 'node_modules'), join(old, 'node_modules'));
  });

  beforeEach(({ skip }) => skip(!hasRelease, "The released commit is not in this copy's history."));

  test("every name that was exported is in today's report", () => {
    const today = reportIn(checkout).entries;

    for (const [path, names] of reportIn(old).entries) {
      expect(names.filter((name) => !today.get(path).includes(name))).toEqual([]);
    }
  });

  // A declaration may be written anew, so the compiler is asked, and the text is not compared.
  test('every public member of its classes and interfaces is still there', () => {
    const { entries, declarations } = reportIn(old);
    const lines = declarations.flatMap((text) => {
      const [, name, generics] =
        /^(?:declare )?(?:abstract )?(?:class|interface) (\w+)(<.*?>(?= extends| \{))?/.exec(
          text,
        ) ?? [];
      const [path] = [...entries].find(([, names]) => names.includes(name)) ?? [];
      if (!path) return [];

      const type = `import('${path}').${name}${generics && !generics.includes('=') ? '<never>' : ''}`;
      const members = [
        ...text.matchAll(/^ {2}(?:(?:readonly|override|get|set|abstract) )*(\w+)[?(:<]/gm),
      ];
      return members.flatMap(([, member]) =>
        member === 'constructor' ? [] : `'${member}' satisfies keyof ${type};`,
      );
    });

    expect(lines.length).toBeGreaterThan(500);
    expect(typeErrors([lines.join('\n')])).toEqual([[]]);
  });

  test('its examples and templates compile', async () => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      module: 'nodenext',
      target: 'es2023',
      types: ['node'],
    };
    const include = ['examples/**/*.ts', 'templates/*/src/**/*.ts'];
    write(old, {
      'tsconfig.json': JSON.stringify({
        compilerOptions,
        include,
        exclude: ['**/tsdown.config.ts'],
      }),
    });

    expect(await tool('tsc')).toMatchObject({ status: 0, stdout: '' });
  });

  test.each([
    ['scoped-view.ts', 'A scope clips'],
    ['custom-widget.ts', 'Speed'],
    ['layers.ts', 'db-1'],
    ['form.ts', 'Use TLS'],
    ['gallery/main.ts', 'Charts'],
    ['system-monitor/main.ts', /\d+ running/],
  ])('its example %s runs', async (path, shown) => {
    const term = await launch(process.execPath, {
      args: ['--import', 'tsx', `examples/${path}`],
      cwd: old,
      width: 120,
      height: 36,
      timeout: 40_000,
    });

    await term.waitForText(shown);
    await term.press('ctrl+c');
    await term.waitForExit();
    await expect(term).toBeRestored();
  });

  test('its dashboard files open with no warning, and one that needs no server has all its data', async () => {
    const files = readdirSync(join(old, 'examples/dashboards')).filter((name) =>
      /\.ya?ml$/.test(name),
    );
    const paths = [
      ...files.map((name) => `examples/dashboards/${name}`),
      'tests/fixtures/dashboard/version-1.yaml',
    ];
    for (const path of paths) {
      expect(await mullion(['run', path, '--check'], { cwd: old })).toEqual({
        status: 0,
        stdout: `${path} is valid.\n`,
        stderr: '',
      });
    }

    const { stdout } = await mullion(['run', 'examples/dashboards/machine.yaml', '--json'], {
      cwd: old,
    });
    expect(JSON.parse(stdout).panels.map(({ status }) => status)).toEqual(Array(7).fill('ok'));
  });

  test("its templates' tests pass, against the snapshots that it stored", async () => {
    const test = {
      include: ['templates/*/test/*.test.ts'],
      testTimeout: 60_000,
      server: { deps: { external: ['/dist/'] } },
    };
    correctSnapshot(old);
    write(old, { 'vitest.config.js': `export default ${JSON.stringify({ test })};` });
    const { status, stdout, stderr } = await tool('vitest', 'run');

    expect(status, stdout + stderr).toBe(0);
  }, 180_000);
});
