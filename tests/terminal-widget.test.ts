import { App, Box, MemoryDevice, Text, type Widget } from 'mullion';
import { Terminal } from 'mullion/terminal';
import { expect, onTestFinished, test, vi } from 'vitest';

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const exitOf = (terminal: Terminal) => new Promise((resolve) => terminal.once('exit', resolve));

function sh(script: string, options?: ConstructorParameters<typeof Terminal>[0]) {
  return new Terminal({ command: 'sh', args: ['-c', script], flex: 1, ...options });
}

/** A program that switches on some modes, and then prints its input so that it can be read. */
function echoing(modes = '', options?: Parameters<typeof sh>[1]) {
  return sh(`stty raw -echo; printf '${modes}>'; exec cat -vtu`, options);
}

function show(root: Widget, width = 40, height = 4) {
  const device = new MemoryDevice({ width, height });
  const app = new App({ root, device });
  const ended = app.run();
  onTestFinished(() => app.exit());

  const lines = () => {
    app.flush();
    return app.screen.lines();
  };
  const see = (text: string) => eventually(() => expect(lines().join('\n')).toContain(text));
  return { app, device, ended, lines, see };
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('it shows colours and wide text, and reports the exit after the last of them', async () => {
  const terminal = sh("printf '\\033[1;31ma\\033[0;48;2;1;2;3m日\\033[0m|'; exit 3");
  const { app, lines } = show(terminal);

  expect(await exitOf(terminal)).toMatchObject({ code: 3, signal: null, target: terminal });
  expect([lines()[0], terminal.running]).toEqual(['a日|', false]);
  expect(app.screen.cell(0, 0)).toMatchObject({ fg: 'red', bold: true });
  expect(app.screen.cell(1, 0)).toMatchObject({ width: 2, bg: '#010203' });
});

test('it passes arguments, the folder and the environment as they are', async () => {
  const args = ['-c', 'echo "$1 $PWD $WORD"; stty size', 'sh', '$(date);'];
  const terminal = new Terminal({
    command: 'sh',
    args,
    cwd: '/',
    env: { WORD: 'hi' },
    border: 'single',
  });
  show(terminal, 30, 6);

  await exitOf(terminal);
  expect(terminal.lines()).toEqual(['$(date); / hi', '4 28']);
});

test("the caret follows the program's cursor", async () => {
  const terminal = sh("printf '\\033[2;4Hx'; read -r _; printf '\\033[?25lhid'; read -r _");
  const { see } = show(terminal);
  await see('x');
  expect(terminal.caret()).toMatchObject({ x: 4, y: 1 });

  terminal.write('\r');
  await see('hid');
  expect(terminal.caret()).toBeUndefined();
});

test('every key goes to the program, in the form that it asked for', async () => {
  const { app, device, see } = show(echoing('\\033[?1h\\033[?2004h'), 60);
  app.bind('q', () => app.exit());
  await see('>');

  device.send('q\t\x03\x1b[A\x1b[200~a\rb\x1b[201~');
  await see('>q^I^C^[OA^[[200~a^Mb^[[201~');
});

test('the key after the prefix goes to the app, as reserved keys do', async () => {
  const other = new Text({ focusable: true, height: 1 });
  const terminal = echoing('', { reservedKeys: ['F2'] });
  const { app, device, see } = show(new Box({ children: [terminal, other] }));
  const seen: string[] = [];
  app.on('key', ({ key }) => seen.push(key));
  await see('>');

  device.send('a\x1bOQ\x1dq\x1d\x1db\x1d\t');
  await see('>a^]b');
  expect([seen, other.focused]).toEqual([['f2', 'q', 'tab'], true]);
});

test('once the program has ended, keys go to the app', async () => {
  const terminal = sh('true');
  const { app, device } = show(terminal);
  await exitOf(terminal);

  device.send('\x03');
  expect(app.running).toBe(false);
});

test('a program that asks for the mouse gets it in its own coordinates', async () => {
  const { device, see } = show(echoing('\\033[?1000h\\033[?1006h', { border: 'single' }), 50, 5);
  await see('>');

  device.send('\x1b[<0;5;3M\x1b[<0;5;3m\x1b[<65;2;2M');
  await see('>^[[<0;4;2M^[[<0;4;2m^[[<65;1;1M');
});

test('on the alternate screen the wheel sends arrows', async () => {
  const { device, see } = show(echoing('\\033[?1049h'));
  await see('>');

  device.send('\x1b[<65;2;2M');
  await see('>^[[B^[[B^[[B');
});

test('it scrolls back, stays on the same text while more comes, and returns at a key', async () => {
  const script = 'trap "seq 31 32; exit" USR1; seq 30; while :; do sleep 0.05; done';
  const terminal = sh(script, { scrollback: 10 });
  const { device, lines, see } = show(terminal, 10);
  await see('30');

  device.send('\x1b[<64;1;1M\x1b[5;2~');
  expect(lines()).toEqual(['22    ↑ 6', '23', '24', '25']);

  terminal.kill({ signal: 'SIGUSR1' });
  await exitOf(terminal);
  expect(lines()).toEqual(['22    ↑ 8', '23', '24', '25']);
  expect(terminal.lines()).toHaveLength(13);

  terminal.write('x');
  expect(lines()).toEqual(['30', '31', '32', '']);
});

test("a program's title is reported, and its other commands stay inside", async () => {
  let written = '';
  const terminal = sh("printf '\\033]0;build\\007\\033]52;c;aGk=\\007done'");
  const titles: string[] = [];
  terminal.on('titleChange', ({ title }) => titles.push(title));
  const app = new App({
    root: terminal,
    device: new MemoryDevice({ output: (text) => (written += text) }),
  });
  app.run();
  await exitOf(terminal);
  app.exit();

  expect(titles).toEqual(['build']);
  expect(written).toContain('done');
  expect(written).not.toMatch(/build|\]52/);
});

test('while a program prints without end, timers, frames and its own Ctrl+C still work', async () => {
  const terminal = new Terminal({ command: 'yes', flex: 1 });
  const status = new Text({ height: 1 });
  const { app, device, see } = show(new Box({ children: [status, terminal] }));
  await see('y\ny');

  let ticks = 0;
  app.every(5, () => (status.content = `tick ${Math.min(++ticks, 20)}`));
  await eventually(() => expect(app.screen.lines()[0]).toBe('tick 20'));

  device.send('\x03');
  expect(await exitOf(terminal)).toMatchObject({ code: null, signal: 'SIGINT' });
});

test('unmounting ends the program, even one that ignores the hang-up', async () => {
  const terminal = sh('trap "" HUP; echo ready; while :; do sleep 1; done');
  const exited = vi.fn();
  terminal.on('exit', exited);
  await show(new Box({ children: [terminal] })).see('ready');

  const pid = terminal.pid!;
  expect(isAlive(pid)).toBe(true);
  terminal.remove();
  await eventually(() => expect(isAlive(pid)).toBe(false));
  expect(exited).not.toHaveBeenCalled();
});

test('what is written before the start waits for it, and restart reads the properties again', async () => {
  const terminal = sh('read -r word; echo "got $word"');
  terminal.write('early\r');
  const { see } = show(terminal);
  await see('got early');

  terminal.args = ['-c', 'echo again'];
  terminal.restart();
  await exitOf(terminal);
  expect(terminal.lines()).toEqual(['again']);
});

test('it takes every small size', async () => {
  const { app, device, ended, see } = show(echoing('日'), 1, 1);
  for (let size = 0; size < 16; size++) {
    device.resize({ width: size % 4, height: size >> 2 });
    app.flush();
  }
  await see('>');

  app.exit();
  await ended;
});

test('a program that cannot start is named in the panel and in the error', async () => {
  const { app, ended, lines } = show(new Terminal({ command: 'no-such-program' }), 80);
  expect(lines()[0]).toBe("Terminal: Cannot start 'no-such-program': it is not on the PATH.");

  app.exit();
  await expect(ended).rejects.toThrow('no-such-program');
});

test('options are checked', () => {
  expect(() => new Terminal({ args: ['a\0b'] })).toThrow(/args\[0\] must be a string with no NUL/);
  expect(() => new Terminal({ scrollback: 1e9 })).toThrow(/up to 100000/);
  expect(() => new Terminal().kill({ signal: 'TERM' })).toThrow(/signal/);
});

test('every byte that a key can send reaches the program as it was typed', async () => {
  const script = `stty raw -echo; printf '>'; dd bs=1 count=126 2>/dev/null | od -An -v -tu1 | tr -d '\\n' | tr -s ' '`;
  const terminal = sh(script);
  const { device, see } = show(terminal, 500);
  await see('>');

  // ESC waits to see what follows it, and Ctrl+] is the prefix key.
  const bytes = [...Array(128).keys()].filter((byte) => byte !== 0x1b && byte !== 0x1d);
  device.send(String.fromCharCode(...bytes));
  await see(bytes.join(' '));
});

test.each([
  [undefined, 'ffff/ffff/ffff'],
  ['#00000080', '7f7f/7f7f/7f7f'],
  [196, 'ffff/0000/0000'],
])('a program on a white terminal, in a box of %s, hears its background', async (bg, answer) => {
  const terminal = echoing('\\033]11;?\\007');
  const { device, see } = show(new Box({ bg, children: [terminal] }));
  device.send('\x1b]11;rgb:ffff/ffff/ffff\x07');
  await see(`rgb:${answer}`);
});
