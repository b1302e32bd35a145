// What a panel is given of files, streams and URLs as they change.
import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fromCommand, fromStream } from '@mullion/sources/commands/command.ts';
import { fromFile } from '@mullion/sources/files/file.ts';
import { fromHttp } from '@mullion/sources/http/http.ts';
import { Source } from '@mullion/sources/source/source.ts';
import { followFeed } from '@mullion/sources/store/follow.ts';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seriesIn } from '../../data/test/readings.ts';
import {
  eventually,
  isAlive,
  listen,
  sample,
  scratchFolder,
  serve,
  typedLines,
} from './running.ts';

/** Starts a source, and keeps what a panel of some shape is told of it. */
function follow(source, shape, selection = {}) {
  const arrivals = [];
  const causes = [];
  followFeed(
    source.select(selection),
    { shape },
    {
      arrive: (arrival) => arrivals.push(arrival),
      refuse: (_, cause) => causes.push(cause),
      passOver: () => {},
    },
  );

  const running = listen(source);
  const changed = () => new Promise((resolve) => source.once('change', resolve));
  const lines = () =>
    arrivals.filter(({ isUnfinished }) => !isUnfinished).map(({ value }) => value);
  return { ...running, arrivals, causes, lines, changed };
}

async function followFile(content, shape, selection?) {
  const path = join(scratchFolder(), 'data');
  fs.writeFileSync(path, content);
  const following = follow(fromFile(path, { timeout: 3_600_000 }), shape, selection);
  await following.changed();

  const { until, arrivals, lines } = following;
  const sees = (...wanted) => until(() => expect(lines()).toEqual(wanted));
  const shows = (series) => until(() => expect(seriesIn(arrivals.at(-1))).toEqual(series));
  /** Resolves once the file has been looked at from start to end. */
  async function look() {
    for (const _ of [1, 2]) {
      let hasChanged = false;
      void following.changed().then(() => (hasChanged = true));
      await until(() => expect(hasChanged).toBe(true));
    }
  }
  return { ...following, path, sees, shows, look };
}

describe("a file's lines come whole and once", () => {
  test('though it is first seen in the middle of one', async () => {
    const { path, values, arrivals, sees } = await followFile('1500\n15', 'lines');
    expect(arrivals.at(-1)).toMatchObject({ value: '15', isUnfinished: true });

    fs.appendFileSync(path, '40\n');
    await sees('1500', '1540');
    expect(values).toEqual(['1500', '1540']);
  });

  test('through copytruncate, with those that only the copy has', async () => {
    const { path, sees } = await followFile('first\n', 'lines');

    fs.appendFileSync(path, 'second\nthi');
    fs.copyFileSync(path, `${path}.1`);
    fs.writeFileSync(path, 'rd\n');
    await sees('first', 'second', 'third');
  });

  test.each([1, 20_000])(
    'from a writer that keeps its place, %i lines on, after a truncation',
    async (count) => {
      const { path, lines, until, look } = await followFile('old line\n'.repeat(count), 'lines');
      const old = lines();

      fs.truncateSync(path);
      await look();
      const descriptor = fs.openSync(path, 'r+');
      fs.writeSync(descriptor, 'a\nb\n', 9 * count);
      fs.closeSync(descriptor);
      await until(() => expect(lines()).toEqual([...old, 'a', 'b']));
    },
  );

  test('from a writer that is slow to leave a renamed file', async () => {
    const { path, sees, look } = await followFile('1\n2', 'lines');

    fs.renameSync(path, `${path}.1`);
    fs.writeFileSync(path, '');
    await look();
    fs.appendFileSync(`${path}.1`, '0\n');
    fs.appendFileSync(path, '3\n');
    await sees('1', '20', '3');
    fs.appendFileSync(`${path}.1`, '4\n');
    await sees('1', '20', '3', '4');
  });

  test('when a longer copy takes its place', async () => {
    const { path, sees } = await followFile('1\n2\n', 'lines');

    fs.writeFileSync(`${path}.new`, '1\n2\n3\n');
    fs.renameSync(`${path}.new`, path);
    await sees('1', '2', '3');
  });

  test('and a lone line comes again when it is written again', async () => {
    const { path, sees, look } = await followFile('5\n', 'lines');

    await look();
    fs.utimesSync(path, 1, 1);
    await sees('5', '5');
  });
});

describe('a file is read whole', () => {
  test('if it is a table, each time that it is saved', async () => {
    const { path, shows, causes } = await followFile('k,v\na,1\nb,2', 'series');

    await shows({ a: 1, b: 2 });
    fs.writeFileSync(path, 'k,v\nb,3\n');
    await shows({ b: 3 });
    expect(causes).toEqual([]);
  });

  test('if it is one JSON document, or has no line end', async () => {
    await (await followFile('{\n  "a": {\n    "b": 1\n  }\n}\n', 'series', { field: 'a' })).shows({
      b: 1,
    });
    await (await followFile('42', 'series')).shows({ '': 42 });
  });

  test('but not while it is empty, or has half a row', async () => {
    const { path, arrivals, causes, shows, look } = await followFile('k,v\na,1\n', 'series');

    fs.appendFileSync(path, 'b,2\nc,15');
    await shows({ a: 1, b: 2 });
    fs.appendFileSync(path, '40\n');
    await shows({ a: 1, b: 2, c: 1540 });
    fs.truncateSync(path);
    await look();

    expect(seriesIn(arrivals.at(-1))).toEqual({ a: 1, b: 2, c: 1540 });
    expect([causes, arrivals.some((each) => seriesIn(each).c === 15)]).toEqual([[], false]);
  });

  test.each([
    ['1\n2\n', {}],
    ['{"a": 1}\n{"a": 2}\n', { field: 'a' }],
    ['k,v\na,1\nb,2\n', { format: 'lines' }],
  ])('but not %j with %j', async (content, selection) => {
    const { arrivals } = await followFile(content, 'series', selection);
    expect(arrivals.map((each) => Object.values(seriesIn(each)))).toEqual([[1], [2]]);
  });

  test('up to a limit', async () => {
    const { causes } = await followFile(`k,v\n${'a,1\n'.repeat(5_000_000)}`, 'table');
    expect(causes[0]).toMatch("is over 16 MiB. To follow its new lines, set 'format' to lines.");
  });
});

describe('lines under titles', () => {
  test('are rows of series', () => {
    const { source, type } = typedLines();
    const { arrivals, causes } = follow(source, 'series', { field: 'us' });

    type(
      'procs ---memory--- ---cpu---',
      ' r  b   free  us id',
      ' 1  0  81234  12  3',
      ' 0  0  81200   7  1',
    );
    expect([arrivals.map(seriesIn), causes]).toEqual([[{ '': 12 }, { '': 7 }], []]);
  });

  test('are not looked for among numbers', () => {
    const { source, type } = typedLines();
    const { arrivals, causes } = follow(source, 'series');

    type('1', 'link lost', 'retry 5');
    expect([arrivals.length, causes.length]).toEqual([1, 2]);
  });

  test('may have times of their own', () => {
    const { source, type } = typedLines();
    const { arrivals } = follow(source, 'series');

    type('time,value', '1700000060,45');
    expect(arrivals.map(seriesIn)).toEqual([{ value: [[1700000060000, 45]] }]);
  });

  test('are the whole history once a pipe has ended, which settles the order of its dates', async () => {
    const lines = ['day,v', '01/02/2024,1', '13/02/2024,2'];
    const collect = async ({ deliver }) => deliver(lines.map((value) => ({ time: 0, value })));
    const { arrivals } = follow(new Source({ kind: 'input', collect }), 'series');

    await eventually(() => expect(arrivals.at(-1).isWhole).toBe(true));
    expect(seriesIn(arrivals.at(-1))).toEqual({
      v: [
        [+new Date(2024, 1, 1), 1],
        [+new Date(2024, 1, 13), 2],
      ],
    });
  });

  test('grow into a table, which begins anew with its titles', () => {
    const { source, type } = typedLines();
    const { arrivals } = follow(source, 'table');

    type('NAME  CPU', 'a     1');
    type('b     2');
    type('NAME  CPU', 'a     3');
    expect(arrivals.map(({ datasets }) => datasets[0].records.map(({ CPU }) => CPU))).toEqual([
      [1],
      [1, 2],
      [3],
    ]);
  });
});

describe('a stream', () => {
  test('shows its stderr in a log, and gives none of it as a sample', async () => {
    const { lines, values } = follow(fromStream('echo 1; echo boom >&2; sleep 600'), 'lines');

    await eventually(() => expect(lines().sort()).toEqual(['1', 'boom']));
    expect(values).toEqual(['1']);
  });

  test('that redraws a line gives a sample each time, and one row', async () => {
    const { lines, values } = follow(
      fromStream("printf 'get 10%%\\r55\\r\\033[Kdone\\r\\nabc\\rX\\n'; sleep 600"),
      'lines',
    );

    await eventually(() => expect(lines()).toEqual(['\x1b[Kdone', 'Xbc']));
    expect(values).toEqual(['get 10%', '55', '\x1b[Kdone', 'abc', 'X']);
  });

  test('is waited for past its banner, when sampled once', async () => {
    const stream = 'echo starting >&2; sleep 0.1; echo 7; sleep 600';
    const { A } = await sample(
      JSON.stringify({ version: 1, rows: [{ type: 'stat', title: 'A', source: { stream } }] }),
    );
    expect(A.value).toBe(7);
  });
});

test('a URL may answer with CSV', async () => {
  const url = await serve((_, response) => response.end('k;v\r\na;1,5\r\n'));
  const { arrivals } = follow(fromHttp(url), 'series');

  await eventually(() => expect(arrivals.map(seriesIn)).toEqual([{ a: 1.5 }]));
});

describe.runIf(process.platform === 'linux')('no process is left', () => {
  const SLEEPER = `sh -c 'echo $$ > "$PID_FILE"; exec sleep 600'`;

  function pidFile() {
    const env = { PID_FILE: join(scratchFolder(), 'pid') };
    return {
      env,
      pid: () =>
        eventually(() => Number(/^(\d+)\n/.exec(fs.readFileSync(env.PID_FILE, 'utf8'))[1])),
    };
  }

  test.each([`timeout 600 ${SLEEPER} | cat`, `setsid -w ${SLEEPER}; true`])(
    'by %j at its timeout',
    async (command) => {
      const { env, pid } = pidFile();
      const { clock } = listen(fromCommand(command, { env }));
      const child = await pid();

      clock.advance(10_000);
      await eventually(() => expect(isAlive(child)).toBe(false));
    },
  );

  test('in the background of a command that has ended', async () => {
    const { env, pid } = pidFile();
    listen(
      fromCommand(`timeout 600 ${SLEEPER} > /dev/null & until [ -s "$PID_FILE" ]; do :; done`, {
        env,
      }),
    );
    const child = await pid();

    await eventually(() => expect(isAlive(child)).toBe(false));
  });

  test('by a stream, when the app is killed outright', { timeout: 30_000 }, async () => {
    const { env, pid } = pidFile();
    const script = `
      import { App, MemoryDevice, Text } from 'mullion';
      import { fromStream } from 'mullion/dashboard';
      const app = new App({ root: new Text(), device: new MemoryDevice() });
      app.run();
      fromStream(process.env.COMMAND).start(app);`;
    const app = spawn(process.execPath, ['--input-type=module', '-e', script], {
      env: { ...process.env, ...env, COMMAND: `timeout 600 ${SLEEPER} | cat` },
    });
    onTestFinished(() => void app.kill());
    const child = await pid();

    // Its second child is the one that watches over the first.
    const children = () =>
      fs.readFileSync(`/proc/${app.pid}/task/${app.pid}/children`, 'utf8').trim().split(' ');
    await eventually(() =>
      expect(fs.readFileSync(`/proc/${children()[1]}/cmdline`, 'utf8')).toMatch('while read'),
    );
    await eventually(() =>
      expect(fs.readFileSync(`/proc/${app.pid}/stat`, 'utf8')).toMatch(') S '),
    );
    app.kill('SIGKILL');
    await eventually(() => expect(isAlive(child)).toBe(false));
  });
});
