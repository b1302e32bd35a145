import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Build } from '../src/board/build.ts';
import { parseDashboard, readDashboard } from '../src/board/read.ts';
import { SourcePool } from '../src/board/source-pool.ts';
import { DataSources } from '../src/files/data-sources.ts';
import { FileError } from '../src/files/file-error.ts';
import { loadDashboard } from '../src/index.ts';
import { eventually, isAlive, run, sample, save } from './running.ts';

const PLAIN = `version: 1
title: Café €
rows:
  - type: gauge
    max: 200
    source: { command: echo 1, interval: 5000 }
  - type: text
    source:
      command: |
        echo a
        echo b
      interval: 5000
`;

const fuzz = { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };

const modelOf = (content) => readDashboard(save(content)).model;
const withPanel = (...lines) => `version: 1\nrows:\n  - ${lines.join('\n    ')}\n`;

function problems(text: string) {
  try {
    parseDashboard('d.yaml', text);
  } catch (error) {
    return error.message.split('\n');
  }
  return [];
}

describe('a file gives the same dashboard when it has', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['a byte-order mark', `\ufeff${PLAIN}`],
    ['UTF-16', utf16(`\ufeff${PLAIN}`)],
    ['big-endian UTF-16', utf16(`\ufeff${PLAIN}`).swap16()],
    ['UTF-16 without a mark', utf16(PLAIN)],
    ['Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
    ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['quoted numbers', PLAIN.replace(/: (\d+)/g, ': "$1"')],
    ['a fraction of 0', PLAIN.replaceAll('5000', '5000.0')],
    ['a stray byte among UTF-8', Buffer.concat([Buffer.from(PLAIN), Buffer.from([35, 0x92])])],
    ['units of time', PLAIN.replaceAll('5000', '5s')],
    ['document marks', `---\n${PLAIN}...\n`],
    ['the form of JSON, with tabs', JSON.stringify(parse(PLAIN), null, '\t')],
    ['an anchor', PLAIN.replace('5000 }', '&slow 5000 }').replace(/5000\n/, '*slow\n')],
    [
      'merge keys, which its own keys win over',
      `columns: &slow { interval: 5s, command: other }\n${PLAIN.replaceAll('interval: 5000', '<<: *slow')}`,
    ],
  ])('%s', (_, content) => {
    expect(modelOf(content)).toEqual(modelOf(PLAIN));
    expect(modelOf(content).title).toBe('Café €');
  });
});

test('a version may be written with a fraction of 0', () => {
  expect(problems(PLAIN.replace('version: 1', 'version: 1.0'))).toEqual([]);
});

test('a guess at the encoding is warned of, with its line', () => {
  const { warnings } = loadDashboard(save(Buffer.from(PLAIN.replace('€', ''), 'latin1')));

  expect(warnings).toEqual([expect.stringMatching(/:2:1: This is not UTF-8, and is read as Win/)]);
  expect(loadDashboard(save(PLAIN)).warnings).toEqual([]);
});

test.each([
  [PLAIN.replace('title: ', 'title:\u00a0'), 'no-break space'],
  [`\`\`\`yaml\n${PLAIN}\`\`\``, 'Remove the Markdown fence.'],
  [`// Jobs\n${JSON.stringify(parse(PLAIN), null, 2)}`, "A comment begins with '#'."],
])('what came along with pasted text is named (%#)', (text, hint) => {
  expect(problems(text)[0]).toContain(hint);
});

describe('an error names the file, line, column and key, and the nearest name, for', () => {
  const source = 'source: { command: date }';

  test.each([
    [
      ['type: stat', 'titel: x', source],
      "4:5: 'titel' is not a key that belongs here. Did you mean 'title'?",
    ],
    [
      ['type: stat', 'source: { comand: date }'],
      "4:15: 'comand' is not a key that belongs here. Did you mean 'command'?",
    ],
    [
      ['type: stat', 'sorce: { command: date }'],
      "4:5: 'sorce' is not a key that belongs here. Did you mean 'source'?",
    ],
    [['type: linechart', source], /3:11: 'type' must be lineChart, .* Did you mean 'lineChart'\?/],
    [['tpye: stat', source], "3:5: Item 1 of 'rows' needs a 'type', where it has 'tpye'."],
    [['type: stat', source, 'unit: byte'], /5:11: 'unit' must be .* Did you mean 'bytes'\?/],
    [['type: stat', source, 'color: gren'], /5:12: 'color' must be .* Did you mean 'green'\?/],
    [['type: stat', source, 'color: #ff8800'], /5:12: 'color' .* begins with '#' needs quotes/],
    [['type: gauge', source, 'max: 1,000'], /5:10: 'max' must be a .*number, not '1,000'/],
    [['type: stat'], "3:5: 'source' is missing."],
    [['type: stat', source, 'type: stat'], "5:5: 'type' is given twice."],
    [
      ['type: stat', source, 'alerts: { for: 5s }'],
      "5:13: 'alerts' needs 'above', 'below' or 'when'.",
    ],
    [['type: stat', 'source: { command: date, interval: 5 }'], /4:40: 'interval' .* write 5s\./],
    [['type: stat', 'source: { stdin: true, pattern: "(" }'], /4:37: 'pattern' is not a regular/],
    [['type: stat', 'source: { stdin: true, pattern: "\\d" }'], /4:38: .* In single quotes/],
    [
      ['type: stat', 'source: { url: localhost }'],
      /4:20: 'url' must be a URL that begins with http/,
    ],
    [['type: stat', 'title: a: b', source], /4:12: .* Text with ': ' in it needs quotes/],
    [['type: stat', 'source: *gone'], '4:13: The alias *gone has no anchor above it.'],
  ])('%j', (lines, message) => {
    const found = problems(withPanel(...lines));

    expect(found).toHaveLength(1);
    expect(found[0]).toMatch(/^d\.yaml:/);
    expect(found[0]).toMatch(message);
  });

  test('a key that is merged in twice, once and where it is written', () => {
    const panel = '  - { type: stat, source: { <<: *slow, command: date } }\n';

    expect(problems(`version: 1\nx-slow: &slow { intervl: 5s }\nrows:\n${panel}${panel}`)).toEqual([
      "d.yaml:2:17: 'intervl' is not a key that belongs here. Did you mean 'interval'?",
    ]);
  });

  test('a later version, and nothing else', () => {
    expect(problems('version: 2\ngrid: []')).toEqual([
      "d.yaml:1:10: 'version' is 2, but this Mullion reads 1. Install a newer one.",
    ]);
  });

  test('a variable that no environment can hold', () => {
    expect(problems(`variables: { a=b: c }\n${PLAIN}`)[0]).toMatch("'a=b' must be a name without");
  });
});

describe('a file is refused for', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);

  test.each([
    ['its size', `#${'x'.repeat(2 ** 20)}`, 'is over the limit of 1 MiB'],
    ['nested brackets', '['.repeat(500_000), 'This is nested over 64 deep'],
    ['nested blocks', '- '.repeat(100), 'nested over 64 deep'],
    ['aliases that multiply', `a0: &a0 x\n${doubling.join('\n')}`, 'over 10000 values'],
    [
      'aliases of long text',
      `- &a ${'x'.repeat(1e5)}\n${'- *a\n'.repeat(30)}`,
      '2000000 characters',
    ],
    ['an alias inside its anchor', 'a: &a [*a]', 'is inside its own anchor'],
    ['an alias of a list as a key', 'a: &a [x]\n*a : b', 'A key must be text'],
    ['a number without end', withPanel('type: gauge', `max: ${'1'.repeat(3e5)}x`), "'max' must be"],
    ['countless components', `textboxes:\n${'- sample: date\n'.repeat(201)}`, 'over 200 items'],
    ['not being text', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]), 'is not a text file'],
  ])('%s', (_, content, message) => {
    expect(() => loadDashboard(save(content))).toThrow(message);
  });
});

test(
  'whatever is typed into a good file, it can be shown or its error has a place',
  () => {
    const stored = join(import.meta.dirname, '../../../tests/fixtures/dashboard/version-1.yaml');
    const words = readFileSync(stored, 'utf8').split(/([\s,{}[\]]+)/);
    const odd = [
      '',
      '-1',
      '0',
      '1e999',
      '0.5',
      '99999',
      'null',
      '[]',
      '{}',
      '[[]]',
      '*x',
      'toString',
    ];
    const edit = fc.tuple(fc.nat(words.length - 1), fc.constantFrom(...odd));

    fc.assert(
      fc.property(edit, ([index, word]) => {
        try {
          const { model } = parseDashboard('d.yaml', words.with(index, word).join(''));
          const { panels } = new Build(model, {
            pool: new SourcePool(),
            dataSources: new DataSources(),
            panelTypes: {},
            surroundings: { cwd: '.', env: {} },
            revision: {},
            scope: new Map(),
            isEager: false,
            adapt: (all) => all,
          });
          expect(panels.flatMap(({ resolved }) => resolved.obstacle ?? [])).toEqual([]);
        } catch (error) {
          if (!(error instanceof FileError)) throw error;
          expect(error.message).toMatch(/^d\.yaml:\d+:\d+: /);
        }
      }),
      fuzz,
    );
  },
  60_000 + fuzz.numRuns * 100,
);

test("the manual's example runs", async () => {
  const page = readFileSync(join(import.meta.dirname, '../../../docs/dashboard-files.md'), 'utf8');
  const { Files, Disk } = await sample(/```yaml\s(.*?)```/s.exec(page)[1], { folder: '.' });

  expect([Files.value, Disk.status]).toEqual([1, 'ok']);
});

describe('commands', () => {
  test("get variables as text, the caller's before the file's, and run beside the file", async () => {
    const file = `variables: { a: "$(echo ran)", b: file, c: 1.10 }
${withPanel('type: text', 'title: T', 'source:', `  command: echo "$a $b $c" '$a' *`)}`;
    const { T } = await sample(file, { b: '"; echo ran #' });

    expect(T.value).toBe('$(echo ran) "; echo ran # 1.10 $a dashboard.yaml');
  });

  test('that are defined alike run once', async () => {
    const panel = (title) => `  - { type: text, title: ${title}, source: { command: echo $$ } }\n`;
    const { A, B } = await sample(`version: 1\nrows:\n${panel('A')}${panel('B')}`);

    expect(A.value).toMatch(/^\d+$/);
    expect(B.value).toBe(A.value);
  });

  test('of alerts are not run by sampleOnce, though thresholds are judged', async () => {
    const alerts = 'alerts: { above: 1, command: touch ran }';
    const path = save(withPanel('type: stat', 'source: { command: echo 2 }', alerts));
    const { panels } = await loadDashboard(path).sampleOnce();

    expect(panels[0].alerts).toEqual(['2 is above 1']);
    expect(() => readFileSync(join(dirname(path), 'ran'))).toThrow('ENOENT');
  });
});

describe('on saving', () => {
  const titled = (title, command = 'echo pid $$; exec sleep 600') =>
    withPanel('type: log', `title: ${title}`, `source: { stream: ${command} }`);

  async function open() {
    const path = save(titled('First'));
    const running = run(loadDashboard(path), { height: 14 });
    const pid = await eventually(() => Number(/pid (\d+)/.exec(running.text())[1]));
    const resave = (text) => {
      writeFileSync(`${path}~`, text);
      renameSync(`${path}~`, path);
      return running.advance(500);
    };
    return { ...running, path, pid, resave };
  }

  test('it reloads, and a source that is unchanged keeps running, with its history', async () => {
    const { resave, text, pid } = await open();
    await resave(titled('Second'));

    expect(text()).toMatch(new RegExp(`Second.*pid ${pid}`, 's'));
    expect(text()).toContain('Reloaded dashboard.yaml');
    expect(isAlive(pid)).toBe(true);
  });

  test('a source that has changed is ended', async () => {
    const { resave, text, pid } = await open();
    await resave(titled('First', 'echo other'));

    await eventually(() => expect(text()).toContain('other'));
    await eventually(() => expect(isAlive(pid)).toBe(false));
  });

  test('bad text keeps the last good dashboard, with the error until it is mended', async () => {
    const { advance, resave, text, pid } = await open();
    await resave(titled('Second').replace('title', 'titel'));
    await advance(20_000);
    expect(text()).toMatch(new RegExp(`First.*pid ${pid}`, 's'));
    expect(text()).toContain("dashboard.yaml:4:5: 'titel'");

    await resave(titled('Second'));
    expect(text()).toContain('Second');
    expect(text()).not.toContain('titel');
  });

  test('a file that is gone for a while is picked up again', async () => {
    const { advance, path, resave, text } = await open();
    rmSync(path);
    await advance(500);
    expect(text()).toContain('dashboard.yaml does not exist.');

    await resave(titled('Second'));
    expect(text()).toContain('Second');
  });

  test('the page that is open stays open', async () => {
    const page = (title) => `  - { type: log, title: ${title}, source: { file: none } }\n`;
    const path = save(`version: 1\npages:\n${page('A')}${page('B')}`);
    const { advance, press, text } = run(loadDashboard(path), { height: 20 });
    press(']');
    writeFileSync(path, `version: 1\npages:\n${page('A')}${page('Bee')}`);
    await advance(500);

    expect(text()).toContain('╭─ Bee');
  });
});
