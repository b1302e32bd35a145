import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromCommand, fromStream } from '@mullion/sources/commands/command.ts';
import { fromSession } from '@mullion/sources/commands/session.ts';
import { fromFile } from '@mullion/sources/files/file.ts';
import { fromHttp } from '@mullion/sources/http/http.ts';
import { fromFunction } from '@mullion/sources/source/function.ts';
import { describe, expect, test } from 'vitest';
import { eventually, isAlive, listen, scratchFolder, serve } from './running.ts';

const HOUR = 3_600_000;

/** A command with a child that outlives it unless its group is ended, and that child's id. */
function withChild() {
  const env = { PID_FILE: join(scratchFolder(), 'pid') };
  const pid = () =>
    eventually(() => Number(/^(\d+)\n/.exec(readFileSync(env.PID_FILE, 'utf8'))![1]));
  return { command: 'trap "" TERM HUP; sleep 600 & echo $! > "$PID_FILE"; wait', env, pid };
}

describe('any source', () => {
  test('samples at once, and then at its interval', async () => {
    const { samples, advance } = listen(fromFunction(() => 1, { interval: 2000 }));
    await advance(5000);

    expect(samples.map(({ time }) => time)).toEqual([0, 2000, 4000]);
  });

  test('waits longer after each failure, up to 30 s, and recovers by itself', async () => {
    const calls: number[] = [];
    const source = fromFunction(async () => {
      await null;
      if (calls.push(clock.now() / 1000) < 8) throw new Error('down');
    });
    const { clock, advance } = listen(source);

    await advance(90_000);
    expect(source.failure).toBe('down');
    await advance(3000);
    expect(calls).toEqual([0, 1, 3, 7, 15, 31, 61, 91, 92, 93]);
    expect(source.failure).toBeUndefined();
  });

  test('reports a timeout at once, but never overlaps itself or takes the late answer', async () => {
    const answers: ((value: string) => void)[] = [];
    const source = fromFunction(() => new Promise((resolve) => answers.push(resolve)), {
      timeout: 3000,
    });
    const { values, failures, advance } = listen(source);

    await advance(60_000);
    expect(failures).toEqual(['No answer in 3s.']);
    expect(answers).toHaveLength(1);

    answers[0]!('late');
    await advance(1000);
    answers[1]!('prompt');
    await advance(0);
    expect(values).toEqual(['prompt']);
  });

  test('runs until the last of those who started it lets go, and leaves no timer', async () => {
    const source = fromFunction(() => 1);
    const { app, clock, values, stop, advance } = listen(source);
    const stopToo = source.start(app);

    stop();
    stop();
    await advance(1000);
    stopToo();
    await advance(0);
    expect(values).toHaveLength(2);
    expect(clock.untilNext()).toBeUndefined();
  });

  test('checks its options', () => {
    expect(() => fromCommand('true', { intreval: 5 } as never)).toThrow("Did you mean 'interval'?");
    expect(() => fromHttp('localhost:80')).toThrow('must be a URL that begins with http://');
  });
});

describe('a command', () => {
  test('gets variables through its environment, as text', async () => {
    const text = '$(echo no); `echo no` "\'';
    const { values } = listen(fromCommand('printf "%s\\n" "$TEXT"', { env: { TEXT: text } }));

    await eventually(() => expect(values).toEqual([text]));
  });

  test.each([
    ['echo 5; echo "no such table" >&2; exit 3', 'Exit status 3: no such table'],
    ['exit 1', 'Exit status 1.'],
    ['kill -9 $$', 'Ended by SIGKILL.'],
    ['yes', 'It printed over 1 MiB. If it never ends, make it a stream.'],
  ])('%j fails with its cause', async (command, message) => {
    const { values, failures } = listen(fromCommand(command));

    await eventually(() => expect(failures).toEqual([message]));
    expect(values).toEqual([]);
  });

  test('fails if it cannot start', async () => {
    const { failures } = listen(fromCommand('true', { cwd: join(scratchFolder(), 'gone') }));

    await eventually(() => expect(failures[0]).toMatch('could not start'));
  });

  test('that hangs is ended at the timeout, with all that it started', async () => {
    const { command, env, pid } = withChild();
    const { failures, clock } = listen(fromCommand(command, { env }));
    const child = await pid();
    expect(isAlive(child)).toBe(true);

    clock.advance(10_000);
    expect(failures).toEqual(['No answer in 10s.']);
    await eventually(() => expect(isAlive(child)).toBe(false));
  });
});

describe('a stream', () => {
  test('gives each line, and is started again after it fails', async () => {
    const { values, failures, until } = listen(
      fromStream('echo 1; printf 2; echo lost >&2; exit 4'),
    );

    await until(() => expect(values.slice(0, 4)).toEqual(['1', '2', '1', '2']));
    expect(failures[0]).toBe('Exit status 4: lost');
  });

  test('loses no line of a burst, and lets other work in between', async () => {
    const source = fromStream('seq 20000');
    const { values } = listen(source);
    const seen = await new Promise((resolve) => {
      source.once('sample', () => setImmediate(() => resolve(values.length)));
    });

    expect(seen).toBeLessThanOrEqual(500);
    await eventually(() => expect(values).toHaveLength(20_000));
    expect(values.every((value, index) => Number(value) === index + 1)).toBe(true);
  });

  test('ends with the app, with all that it started', async () => {
    const { command, env, pid } = withChild();
    const { app, failures } = listen(fromStream(command, { env }));
    const child = await pid();

    app.exit();
    await eventually(() => expect(isAlive(child)).toBe(false));
    expect(failures).toEqual([]);
  });
});

describe('a followed file', () => {
  async function follow(content: string | Buffer) {
    const path = join(scratchFolder(), 'app.log');
    writeFileSync(path, content);
    const source = fromFile(path);
    const running = listen(source);
    await new Promise((resolve) => source.once('change', resolve));

    const sees = (...lines: string[]) => running.until(() => expect(running.values).toEqual(lines));
    return { ...running, path, source, sees };
  }

  test('gives what is there as the past, and then each line once it is whole', async () => {
    const { path, samples, sees } = await follow('old\n');

    appendFileSync(path, 'new\n12');
    await sees('old', 'new');
    appendFileSync(path, '3\n');
    await sees('old', 'new', '123');
    expect(samples.map(({ past }) => past)).toEqual([true, undefined, undefined]);
  });

  test('is followed through rotation, to the end of the old file', async () => {
    const { path, sees } = await follow('1\n');

    renameSync(path, `${path}.1`);
    appendFileSync(`${path}.1`, '2\n3');
    writeFileSync(path, '4\n');
    await sees('1', '2', '3', '4');
  });

  test('is followed through truncation, even if it has grown longer since', async () => {
    const { path, sees } = await follow('first\n');

    writeFileSync(path, '2\n');
    await sees('first', '2');
    writeFileSync(path, 'a longer third\n');
    await sees('first', '2', 'a longer third');
  });

  test('says when it has gone, and recovers when it is back', async () => {
    const { path, source, until, sees } = await follow('1\n');

    rmSync(path);
    await until(() => expect(source.failure).toBe(`${path} does not exist.`));
    writeFileSync(path, '2\n');
    await sees('1', '2');
    expect(source.failure).toBeUndefined();
  });

  test.each(['utf8', 'utf16le'] as const)(
    'in %s is joined near its end, at a whole line',
    async (encoding) => {
      const lines = Array.from({ length: 50_000 }, (_, index) => `é ${index}`);
      const { values } = await follow(Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, encoding));

      await eventually(() => expect(values.at(-1)).toBe('é 49999'));
      expect(values.length).toBeLessThan(10_000);
      expect(values).toEqual(lines.slice(-values.length));
    },
  );

  test('must be a file', async () => {
    const { failures } = listen(fromFile(scratchFolder()));

    await eventually(() => expect(failures[0]).toMatch('is not a regular file.'));
  });
});

describe('JSON over HTTP', () => {
  test.each([
    [{ tokenEnv: 'TOKEN' }, 'Bearer t0ken'],
    [{ usernameEnv: 'NAME', passwordEnv: 'WORD' }, `Basic ${btoa('ann:a:b')}`],
  ])('is asked for with %j', async (access, authorization) => {
    const url = await serve(({ headers }, response) => response.end(JSON.stringify(headers)));
    const env = { TOKEN: 't0ken', NAME: 'ann', WORD: 'a:b' };
    const { values } = listen(fromHttp(url, { ...access, env, headers: { 'x-team': 'db' } }));

    await eventually(() => expect(values).toMatchObject([{ authorization, 'x-team': 'db' }]));
  });

  test.each([
    ['/missing', {}, /^127.0.0.1:\d+ answered HTTP 404 Not Found.$/],
    ['/page', {}, /answered '<html>', which is not JSON/],
    ['/huge', {}, /sent over 16 MiB/],
    ['/dropped', {}, /dropped the connection/],
    ['/page', { tokenEnv: 'MULLION_UNSET' }, /^The environment variable MULLION_UNSET is not set/],
    ['/page', { tokenEnv: 'T', env: { T: 'se\ncret' } }, /^A header or a token has a character/],
  ])('at %s with %j fails with its cause', async (path, options, message) => {
    const url = await serve((request, response) => {
      if (request.url === '/dropped') request.socket.destroy();
      else if (request.url === '/missing') response.writeHead(404).end();
      else response.end(request.url === '/huge' ? Buffer.alloc(17 * 2 ** 20) : '<html>');
    });
    const { failures } = listen(fromHttp(url + path, options));

    await eventually(() => expect(failures[0]).toMatch(message));
  });

  test('hangs up on a server that never answers', async () => {
    const events: string[] = [];
    const url = await serve((request) => {
      events.push('asked');
      request.socket.on('close', () => events.push('closed'));
    });
    const { clock, failures } = listen(fromHttp(url));
    await eventually(() => expect(events).toEqual(['asked']));

    clock.advance(10_000);
    await eventually(() => expect(events).toEqual(['asked', 'closed']));
    expect(failures).toEqual(['No answer in 10s.']);
  });
});

describe.each([false, true])('a session, with pty: %s,', (pty) => {
  const options = { pty, interval: 100, timeout: HOUR };

  test('keeps one program running, types the steps once, and drops echo and prompt', async () => {
    const { values, until } = listen(fromSession(['sh', 'n=10'], 'n=$((n + 1)); echo $n', options));

    await until(() => expect(values.length).toBeGreaterThan(2));
    // On a pty, a prompt that comes after the typing shares the answer's line.
    expect(values.slice(0, 3).map((value) => value.replace(/^[#$ ]+/, ''))).toEqual([
      '11',
      '12',
      '13',
    ]);
  });

  test('gives each answer to the transform as $sample', async () => {
    const transform = 'echo "<$sample>"';
    const shell = "while read -r line; do echo '$(exit)'; done";
    const { values, until } = listen(fromSession([shell], 'ask', { ...options, transform }));

    await until(() => expect(values[0]).toBe('<$(exit)>'));
  });

  test('says why its program ended', async () => {
    const { failures, until } = listen(
      fromSession(['echo denied >&2; exit 2'], 'select 1;', options),
    );

    await until(() => expect(failures).toContain('Exit status 2: denied'));
  });

  test('ends with the app', async () => {
    const { command, env, pid } = withChild();
    const { app } = listen(fromSession([command], 'ask', { ...options, env }));
    const child = await pid();

    app.exit();
    await eventually(() => expect(isAlive(child)).toBe(false));
  });
});
