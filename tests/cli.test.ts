import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkout, cli, lend, mullion, run, sandbox, succeed } from './fixtures/cli/sandbox.ts';

describe('the command', () => {
  test('prints the version of the package', async () => {
    const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    expect(await mullion(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  test('has help with an example for every command', async () => {
    const { stdout } = await mullion(['--help']);
    const names = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!help|mullion)(\w+)/gm)];
    expect(names.length).toBeGreaterThanOrEqual(4);

    for (const name of [...names.map((match) => match[1]), 'add widget']) {
      const help = await mullion([...name.split(' '), '--help']);
      expect(help.stdout).toMatch(new RegExp(`Examples?:\\n +mullion ${name}`));
    }
  });

  test.each(['--help', '--version'])('loads little but commander for %s', async (flag) => {
    const lister = join(import.meta.dirname, 'fixtures/cli/list-imports.mjs');
    const { stderr } = await run(process.execPath, ['--import', lister, cli, flag]);
    const loaded = stderr.trim().split('\n');
    const others = loaded.filter((url) => !url.includes('/vendor/commander.cjs'));

    expect(others.length).toBeLessThan(loaded.length);
    expect(others.filter((url) => url.includes('node_modules'))).toEqual([]);
    expect(others.reduce((sum, url) => sum + statSync(new URL(url)).size, 0)).toBeLessThan(30_000);
  });

  test.each([
    ['craete', "unknown command 'craete' (Did you mean create?)"],
    ['create', 'Name the folder'],
    ['create app --template big', 'Allowed choices are dashboard, minimal, form'],
    ['create app --from 1.0.0', "'1.0.0' is none"],
    ['create app --from latest', "'latest' is none"],
    ['create app --from file:gone.tgz', "'file:gone.tgz' is none"],
    ['create app.ts/inside --no-install', 'Cannot make app.ts/inside: not a directory'],
    ['add', 'mullion add widget'],
    ['add widget', "missing required argument 'name'"],
    ['add widget 9lives', 'Begin with a letter'],
    ['add widget ../up', 'Begin with a letter'],
    ['add widget View', 'uses the name View'],
    ['dev gone.ts', 'no file named gone.ts'],
    ['dev app.ts/inside', 'no file named app.ts/inside'],
    ['dev \x1b[2J.ts', 'no file named \ufffd[2J.ts'],
    ['dev app.ts', '"type": "module"'],
    ['dev app.mts', 'needs a terminal'],
    ['record -- touch started', 'needs a terminal'],
    ['record --output notes.txt -- ls', 'a TypeScript or JavaScript file'],
    ['snapshot', "missing required argument 'command'"],
    ['snapshot --size 80 -- ls', 'Write it as 80x24'],
    ['snapshot --size 5000x5 -- ls', 'Write it as 80x24'],
    ['snapshot --timeout soon -- ls', 'Give a number'],
    ['snapshot --keys entr -- touch started', 'entr'],
    ['snapshot -- no-such-program', 'no-such-program'],
    ['snapshot --wait-for never --timeout 0.2 -- cat', 'never'],
  ])('refuses %j in one line, and makes nothing', async (line, reason) => {
    const cwd = sandbox({ 'package.json': '{}', 'app.ts': '', 'app.mts': '' });
    const { status, stdout, stderr } = await mullion(line.split(' '), { cwd });

    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^mullion: .+\n$/);
    expect(stderr).toContain(reason);
    expect(readdirSync(cwd)).toEqual(['app.mts', 'app.ts', 'package.json']);
  });
});

describe('add widget', () => {
  test.each([
    ['StatusLight', 'StatusLight', 'status-light'],
    ['cpu-meter', 'CpuMeter', 'cpu-meter'],
    ['CPUMeter', 'CPUMeter', 'cpu-meter'],
    ['état du réseau', 'ÉtatDuRéseau', 'état-du-réseau'],
  ])('names %s in the project around the working folder', async (name, className, file) => {
    const project = sandbox({ 'package.json': '{}', 'src/main.ts': '' });
    await mullion(['add', 'widget', name], { cwd: join(project, 'src') });
    const read = (path) => readFileSync(join(project, path), 'utf8');

    expect(read(`src/widgets/${file}.ts`)).toContain(`export class ${className} extends`);
    expect(read(`test/${file}.test.ts`)).toContain(`{ ${className} } from '../src/widgets/${file}`);
  });

  test('writes neither file if one is there', async () => {
    const cwd = sandbox({ 'package.json': '{}', 'test/dial.test.ts': 'mine' });
    const { status, stderr } = await mullion(['add', 'widget', 'Dial'], { cwd });

    expect(status).toBe(1);
    expect(stderr).toContain('test/dial.test.ts exists already');
    expect(readdirSync(cwd)).toEqual(['package.json', 'test']);
    expect(readFileSync(join(cwd, 'test/dial.test.ts'), 'utf8')).toBe('mine');
  });
});

describe('snapshot', () => {
  const snapshot = (args, options) =>
    succeed(process.execPath, [cli, 'snapshot', ...args], options);

  test('prints the screen, not the bytes, at the size asked for', async () => {
    const script = 'printf "lost\\rkept\\n"; stty size';
    expect(await snapshot(['--size', '30x4', '--', 'sh', '-c', script])).toBe('kept\n4 30\n');
  });

  test('waits, types and presses in the order given', async () => {
    const script = 'printf "name? "; read name; echo "hello $name"; cat';
    const steps = ['-w', 'name?', '--type', 'a, bc', '-k', 'backspace,enter', '-w', 'hello'];

    expect(await snapshot([...steps, '--', 'sh', '-c', script])).toBe('name? a, b\nhello a, b\n');
  });

  test('shows a Mullion app after its keys', async () => {
    const cwd = sandbox();
    lend(cwd, 'tsx');
    const app = ['node', '--import', 'tsx', join(checkout, 'templates/minimal/src/main.ts')];

    expect(await snapshot(['-k', 'space,space', '--', ...app], { cwd })).toContain('│ Count: 2');
  });

  test('keeps colours as ANSI, and no other escape', async () => {
    const text = '\x1b]0;title\x07\x1b[1;31m日\x1b[0m \x1b[92;48;5;200mb\x1b[0;38;2;1;2;3mc\x1b[m';

    expect(await snapshot(['--format', 'ansi', '--', 'printf', '%s', text])).toBe(
      '\x1b[0;1;31m日\x1b[0m \x1b[0;92;48;5;200mb\x1b[0;38;2;1;2;3mc\x1b[0m\n',
    );
  });

  test('draws the whole run as a moving picture', async () => {
    const script = 'echo first; read line; clear; echo second; cat';
    const steps = ['-w', 'first', '-k', 'enter', '-w', 'second'];
    const svg = await snapshot(['-f', 'animated-svg', ...steps, '--', 'sh', '-c', script]);
    expect(svg).toMatch(/@keyframes.*>first<.*>second</s);
  });

  test('draws an SVG in which text stays text', async () => {
    const svg = await snapshot(['--format', 'svg', '--', 'echo', '<script>']);

    expect(svg).toMatch(/^<svg.*<\/svg>\n$/s);
    expect(svg).not.toContain('<script');
    expect(svg).toContain('script');
  });

  test('tells the program the background that an SVG has', async () => {
    const script = 'stty raw -echo; printf "\\033]11;?\\007"; head -c 23 | tail -c 14';
    const svg = await snapshot(['--format', 'svg', '--', 'sh', '-c', script]);
    const [, red, green, blue] = /(\w\w)\1\/(\w\w)\2\/(\w\w)\3/.exec(svg.replace(/<.*?>/g, ''));

    expect(/<rect [^>]*fill="(.*?)"/.exec(svg)[1]).toBe(`#${red}${green}${blue}`);
  });

  test("prints a failed program's screen, and fails too", async () => {
    expect(await mullion(['snapshot', 'sh', '-c', 'echo broken; exit 3'])).toEqual({
      status: 1,
      stdout: 'broken\n',
      stderr: 'mullion: sh ended with status 3.\n',
    });
  });

  test('ends the program', async () => {
    const pid = Number(await snapshot(['--', 'sh', '-c', 'echo $$; exec cat']));
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });
});

test('with too little address space for WebAssembly, it names the cause, and the way out works', async () => {
  const cwd = sandbox({
    'd.yaml': 'version: 1\nrows: [{ type: stat, source: { command: echo 1 } }]',
  });
  const script = 'ulimit -v 8000000; exec "$0" "$1" run d.yaml --check';
  const limited = (env) => run('sh', ['-c', script, process.execPath, cli], { cwd, env });

  const { stderr } = await limited({});
  const [, flag] = /ulimit -v.*NODE_OPTIONS=([\w-]+)/.exec(stderr);
  expect(await limited({ NODE_OPTIONS: flag })).toMatchObject({ status: 0, stderr: '' });
});
