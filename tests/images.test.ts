import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { startTerminal } from './x-terminal.ts';

const FIXTURE = join(import.meta.dirname, 'fixtures/core/images.js');
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

const xterm = (columns, rows) => [
  ...['xterm', '-ti', 'vt340', '-fn', 'fixed', '-bg', 'black', '-fg', 'white'],
  ...['-geometry', `${columns}x${rows}+0+0`, '-e'],
];
const kitty = (columns, rows) => [
  ...[
    'kitty',
    '--config',
    'NONE',
    '-o',
    'remember_window_size=no',
    '-o',
    'placement_strategy=top-left',
  ],
  ...['-o', `initial_window_width=${columns}c`, '-o', `initial_window_height=${rows}c`],
];

const EMPTY = '............';
const BLACK = '            ';
const MOVED = [EMPTY, '...ssssgggg.', '...ssssgggg.', '...ccccrrrr.', '...ccccrrrr.'];

describe.each([
  ['xterm', xterm, 30, 12],
  ['an xterm that is too large to tell its size', xterm, 180, 80],
  ['kitty', kitty, 30, 12],
])('in %s', (_, commandFor, columns, rows) => {
  const command = commandFor(columns, rows);

  beforeEach(({ skip }) => {
    for (const program of ['Xvfb', command[0]])
      skip(spawnSync('which', [program]).status !== 0, `${program} is not installed`);
  });

  async function run(mode) {
    const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
    const pipe = join(folder, 'steps');
    execFileSync('mkfifo', [pipe]);
    const steps = openSync(pipe, 'r+');
    onTestFinished(() => {
      closeSync(steps);
      rmSync(folder, { recursive: true });
    });

    const program = ['sh', '-c', '"$@"; cat', 'sh', process.execPath, FIXTURE, pipe, mode];
    const terminal = await startTerminal(folder, [...command, ...program]);
    await eventually(() => terminal.findCells(columns, mode === 'inline' ? 5 : rows)).toBe(true);

    return async (step, expected, firstRow = 0) => {
      writeSync(steps, `${step}\n`);
      await eventually(() => terminal.cells(12, expected.length, firstRow)).toEqual(expected);
    };
  }

  test('an image is in real pixels, under layers and within its clip, and leaves nothing', async () => {
    const after = await run('fullscreen');

    await after('show', ['ssssgggg....', 'ssssgggg....', 'ccccrrrr....', 'ccccrrrr....', EMPTY]);
    await after('move', MOVED);
    await after('cover', [EMPTY, '...ssssgggg.', '...ssyyyygg.', '...ccyyyyrr.', '...ccccrrrr.']);
    await after('uncover', MOVED);
    await after('handOver', [BLACK, BLACK, BLACK, BLACK], 1);
    await after('', MOVED);
    await after('scroll', [EMPTY, '...ssssgggg.', '...ccccrrrr.', '...ccccrrrr.', EMPTY]);
    await after('clear', [EMPTY, '...ssssgggg.', '...cccc.....', '...cccc.....', EMPTY]);
    await after('hide', [EMPTY, EMPTY, EMPTY, EMPTY, EMPTY]);

    // On the last row it must not scroll the screen.
    await after('bottom\nshow', [...MOVED.slice(0, 3), '...cccc.....', '...cccc.....'], rows - 5);
    await after('exit', [BLACK, BLACK, BLACK, BLACK], rows - 4);
  });

  test('an inline app keeps its image under printed lines, and leaves half blocks', async () => {
    const after = await run('inline');

    await after('move\nshow', MOVED);
    await after('print', [BLACK, BLACK, ...MOVED]);
    await after('exit', [BLACK, BLACK, ...MOVED.map((row) => row.replaceAll('s', '?'))]);
  });
});
