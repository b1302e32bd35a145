import { describe, expect, test } from 'vitest';
import { Log, Table } from '../../src/index.ts';
import { withClipboard } from '../clipboard.ts';

describe('a table', () => {
  const disks = () =>
    new Table({
      columns: [
        { key: 'name', title: 'Disk', width: 6 },
        { key: 'size', unit: 'bytes' },
      ],
      rows: [
        { name: 'a long\tname', size: 2048 },
        { name: 'b', size: 512 },
      ],
      sort: { key: 'size' },
    });

  test('copies the selected row, or all of them under their titles, with no cell cut', () => {
    const { press, clipboard } = withClipboard(disks(), 20, 4);

    press('y');
    expect(clipboard()).toBeUndefined();
    press('end', 'y');
    expect(clipboard()).toBe('a long name\t2 KiB');
    press('Y');
    expect(clipboard()).toBe('Disk\tsize\nb\t512 B\na long name\t2 KiB');
  });

  test('copies the cells that the mouse is dragged over', () => {
    const { drag, clipboard } = withClipboard(disks(), 20, 4);
    drag([8, 1], [10, 2]);
    expect(clipboard()).toBe('512 B\na long name\t2 K');
  });

  test.each([
    ['=1+1', "'=1+1"],
    ['+A1', "'+A1"],
    ['-2+3', "'-2+3"],
    ['@SUM(A1)', "'@SUM(A1)"],
    [' =1', "' =1"],
    ['\r=1', "'=1"],
    ['\x1b[31m=1', "'=1"],
    ['a\t=1\n=2', 'a =1 =2'],
    ['"=1"', '"""=1"""'],
    ['-2.5', '-2.5'],
    ['a=b', 'a=b'],
  ])('copies %j so that it is no formula', (text, field) => {
    const columns = ['a', 'b'].map((key) => ({ key, title: text }));
    const { press, clipboard } = withClipboard(
      new Table({ columns, rows: [{ a: text, b: text }] }),
    );
    press('down', 'y');
    expect(clipboard()).toBe(`${field}\t${field}`);
    press('Y');
    expect(clipboard()).not.toMatch(/(?:^|[\t\n]) *[=@]/);
  });
});

describe('a log', () => {
  function wrapped(options = {}) {
    const log = new Log(options);
    log.append('first\n\x1b[31mone two three four\x1b[0m\nlast');
    return log;
  }

  test('copies the lines in sight, whole, or all of them', () => {
    const { press, clipboard } = withClipboard(wrapped(), 11, 2);
    press('y');
    expect(clipboard()).toBe('one two three four\nlast');
    press('Y');
    expect(clipboard()).toBe('first\none two three four\nlast');
  });

  test('copies the line that a search is on', () => {
    const log = wrapped();
    const { press, clipboard } = withClipboard(log, 20, 4);
    log.search = 'two';
    press('y');
    expect(clipboard()).toBe('one two three four');
  });

  test('copies a drag with no break from wrapping, and stays on that text as it grows', () => {
    const log = wrapped({ maxLines: 3 });
    const { drag, clipboard, inverted } = withClipboard(log, 11, 4);
    drag([4, 1], [4, 2]);
    expect(clipboard()).toBe('two three');

    log.append('more');
    expect(inverted()).toBe('twothree');
  });
});
