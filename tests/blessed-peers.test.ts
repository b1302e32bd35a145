import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const checkout = fileURLToPath(new URL('..', import.meta.url));

/** A project outside the checkout that has Mullion, and no other package but these. */
function projectWith(...packages: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-peers-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  for (const name of ['package.json', 'dist']) {
    cpSync(join(checkout, name), join(folder, 'node_modules/mullion', name), { recursive: true });
  }
  for (const name of packages) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(checkout, 'node_modules', name), link);
  }

  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      env: { PATH: process.env.PATH },
    });
  return {
    run: (source: string) => node('--input-type=module', '--eval', source),
    typeErrors(source: string) {
      writeFileSync(join(folder, 'main.mts'), source);
      const tsc = join(checkout, 'node_modules/typescript/bin/tsc');
      const flags = '--noEmit --strict --module nodenext --types node'.split(' ');
      const { stdout, stderr } = node(tsc, ...flags, 'main.mts');
      return stdout + stderr;
    },
  };
}

test('without blessed, tags still work and a host says what to install', () => {
  const { stdout, stderr } = projectWith().run(`
    import { BlessedHost, fromTags } from 'mullion/blessed';
    console.log(fromTags('{bold}ok')[0].text);
    new BlessedHost({ create() {} });
  `);
  expect(stdout).toBe('ok\n');
  expect(stderr).toContain('npm install blessed');
});

test('a Terminal needs its packages only when it starts, and then says what to install', () => {
  const { stdout, stderr } = projectWith('@xterm/headless').run(`
    import { App } from 'mullion';
    import { Terminal } from 'mullion/terminal';
    const root = new Terminal({ command: 'true' });
    console.log('made');
    await new App({ root }).run();
  `);
  expect(stdout).toContain('made');
  expect(stderr).toContain('npm install node-pty');
});

test("the types resolve without @types/blessed, and are blessed's own with it", () => {
  const source = `
    import { Text } from 'mullion';
    import { BlessedHost, embed } from 'mullion/blessed';
    new BlessedHost({ create: (screen) => embed(new Text(), { parent: screen, top: 1 }).focsu() });
  `;
  expect(projectWith('@types/node').typeErrors(source)).toBe('');
  expect(projectWith('@types/node', '@types/blessed').typeErrors(source)).toMatch(
    /^main.mts.*'focsu' does not exist on type 'BoxElement'.*\n$/,
  );
});
