import { readFileSync } from 'node:fs';
import { App, Box, ManualClock, MemoryDevice, Text } from '@mullion/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Image } from '../../src/index.ts';
import { listen } from '../listen.ts';
import { ASCII, NO_COLOR, show } from '../show.ts';

const COLORS = {
  r: 'ff0000ff',
  g: '00ff00ff',
  b: '0000ffff',
  w: 'ffffffff',
  h: 'ffffff80',
  ' ': '00ff0000',
};

function pixels(...rows) {
  const hex = rows.join('').replace(/./g, (letter) => COLORS[letter]);
  return { width: rows[0].length, height: rows.length, rgba: Buffer.from(hex, 'hex') };
}

const FLAG = pixels('rrgg', 'rrgg', 'bbww', 'bbww');
const inBox = (image, options) =>
  new Box({ alignItems: 'flex-start', children: [image], ...options });

describe('in half blocks', () => {
  test('a cell shows two pixels, and what is transparent shows the background', () => {
    const image = new Image({ data: pixels('rr  h', 'b g h') });
    const { lines, cell } = show(inBox(image, { bg: '#000080' }));

    expect(lines()[0]).toBe('▀▀▄ ▀');
    expect([0, 1, 2, 4].map((x) => [cell(x, 0).fg, cell(x, 0).bg])).toEqual([
      ['#ff0000', '#0000ff'],
      ['#ff0000', '#000080'],
      ['#00ff00', '#000080'],
      ['#8080c0', '#8080c0'],
    ]);
  });

  test('a smaller image has the mean colours, to which invisible pixels add nothing', () => {
    const { cell } = show(
      new Image({ data: pixels('rb', 'r '), fit: 'fill', bg: '#000000' }),
      1,
      1,
    );
    expect(cell(0, 0)).toMatchObject({ fg: '#800080', bg: '#800000' });
  });

  test.each([
    [{}, 4, 2],
    [{ width: 12 }, 12, 6],
    [{ height: 4 }, 8, 4],
    [{ maxWidth: 2 }, 2, 1],
  ])('with %o it takes %ix%i cells', (options, width, height) => {
    const image = new Image({ data: FLAG, ...options });
    show(inBox(image)).lines();
    expect(image.bounds).toMatchObject({ width, height });
  });

  test.each([
    ['contain', ['  ▀▀▀▀', '  ▀▀▀▀'], '#ff0000'],
    ['cover', ['▀▀▀▀▀▀▀▀', '▀▀▀▀▀▀▀▀'], '#0000ff'],
    ['fill', ['▀▀▀▀▀▀▀▀', '▀▀▀▀▀▀▀▀'], '#ff0000'],
  ])('fit: %s', (fit, rows, top) => {
    const { lines, cell } = show(
      new Image({ data: pixels('rrrr', 'bbbb', 'bbbb', 'rrrr'), fit }),
      8,
      2,
    );
    expect([lines(), cell(3, 0).fg]).toEqual([rows, top]);
  });

  test('pixels that were changed in place show when they are set again', () => {
    const data = pixels('r', 'r');
    const image = new Image({ data });
    const { cell } = show(inBox(image));
    expect(cell(0, 0).fg).toBe('#ff0000');

    data.rgba[2] = 255;
    image.data = data;
    expect(cell(0, 0).fg).toBe('#ff00ff');
  });

  test('without colours it is ink and paper, and without Unicode it is coloured spaces', () => {
    const data = pixels('ww  ', 'w w ');
    expect(show(inBox(new Image({ data })), 4, 1, NO_COLOR).lines()).toEqual(['█▀▄']);
    expect(show(inBox(new Image({ data })), 4, 1, ASCII).cell(0, 0)).toMatchObject({
      text: ' ',
      bg: '#ffffff',
    });
  });

  test('a modal darkens both halves of a cell alike', () => {
    const { app, cell } = show(inBox(new Image({ data: FLAG })));
    app.open(new Text({ content: 'x' }));
    expect(cell(0, 0)).toMatchObject({ fg: '#a70000', bg: '#a70000', dim: false });
  });

  test('a border over it does not join with it', () => {
    const frame = new Box({ border: 'single', position: 'absolute', width: 3, height: 2 });
    const { lines } = show(new Box({ children: [new Image({ data: FLAG }), frame] }), 4, 2);
    expect(lines()).toEqual(['┌─┐▀', '└─┘▀']);
  });
});

test.each([
  [Buffer.from('GIF89a'), 'The file is not a PNG or a JPEG.'],
  [Buffer.alloc(0), 'The file is empty.'],
  [{ ...FLAG, height: 5 }, '4x5 pixels take 80 bytes, but rgba has 64.'],
])('a broken image shows its label and the cause: %#', (data, cause) => {
  const image = new Image({ data, label: 'Our logo' });
  const { lines } = show(inBox(image), 60, 2);

  expect(lines().map((line) => line.trim())).toEqual(['Our logo', `✗ ${cause}`]);
  expect(image.describe()).toMatchObject({ role: 'img', label: 'Our logo', error: cause });

  image.data = FLAG;
  expect(lines()).toEqual(['▀▀▀▀', '▀▀▀▀']);
});

test('a path is refused, with what to give instead', () => {
  expect(() => new Image({ data: 'logo.png' })).toThrow('must be the bytes of a PNG or JPEG file');
});

test('a screen reader gets the label', () => {
  expect(listen(inBox(new Image({ data: FLAG, label: 'Our flag' }))).heard()).toContain(
    'Our flag, image',
  );
});

describe('what a terminal is sent', () => {
  const KITTY = '\x1b[6;20;10t\x1b_Gi=31;OK\x1b\\\x1b[?62;c';
  const SIXEL = '\x1b[6;20;10t\x1b[?63;4c';
  const PNG = readFileSync(new URL('files/rgb.png', import.meta.url));
  const count = (text, part) => text.split(part).length - 1;

  function run(env) {
    const image = new Image({ data: PNG, width: 8, height: 4 });
    const text = new Text({ content: 'a' });
    let output = '';
    const device = new MemoryDevice({
      width: 20,
      height: 8,
      env,
      output: (more) => (output += more),
    });
    const app = new App({
      root: new Box({ children: [image, text] }),
      device,
      clock: new ManualClock(),
    });
    const ended = app.run();
    onTestFinished(() => {
      app.exit();
      return ended;
    });

    function after(change) {
      app.flush();
      output = '';
      change();
      app.flush();
      return output;
    }
    app.flush();
    return { app, device, image, text, after, first: output };
  }

  test.each([
    ['kitty', KITTY, 'a=t'],
    ['sixel', SIXEL, '\x1bP'],
  ])(
    '%s: an unchanged image is sent once, and the screen keeps half blocks',
    (_, replies, start) => {
      const { app, device, image, text, after } = run();
      const set = (widget, values) => after(() => Object.assign(widget, values));

      expect(
        count(
          after(() => device.send(replies)),
          start,
        ),
      ).toBe(1);
      expect(set(text, { content: 'b' })).toBe('\x1b[4Bb');
      expect(set(image, { data: Buffer.from(PNG) })).toBe('');
      expect(app.screen.lines()[0]).toBe('▀▀▀▀▀▀▀▀');
      expect(count(set(image, { data: FLAG }), start)).toBe(1);
    },
  );

  test('kitty gets no pixels for a move, a dialog or a return, and frees them at the end', () => {
    const { app, device, image, after } = run();
    const id = /a=t,i=(\d+)/.exec(after(() => device.send(KITTY)))[1];
    const changes = [{ marginLeft: 4 }, { visible: false }, { visible: true }].map((values) =>
      after(() => Object.assign(image, values)),
    );
    changes.push(after(() => app.open(new Text({ content: 'wait' }))));

    expect(changes.map((each) => count(each, 'a=t'))).toEqual([0, 0, 0, 0]);
    expect(changes.map((each) => count(each, 'a=p'))).toEqual([1, 0, 1, 2]);
    expect(after(() => app.exit())).toContain(`a=d,d=I,i=${id}`);
  });

  test('kitty keeps only a few of the images that are gone', () => {
    const { device, image, after } = run();
    let sent = after(() => device.send(KITTY));
    for (let level = 0; level < 50; level++)
      sent += after(
        () => (image.data = { width: 1, height: 1, rgba: Uint8Array.of(level, 0, 0, 255) }),
      );

    expect([count(sent, 'a=t'), count(sent, 'd=I')]).toEqual([51, 18]);
  });

  test('sixel keeps to the colours that the terminal has, and follows a new font', () => {
    const { device, after } = run();
    expect(
      count(
        after(() => device.send(`${SIXEL}\x1b[?1;0;2S`)),
        ';2;',
      ),
    ).toBe(2);
    expect(after(() => device.resize({ width: 19, height: 8 }))).toContain('\x1b[16t');
    expect(after(() => device.send('\x1b[6;16;8t'))).toContain('"1;1;64;64');
  });

  test('sixel is not used while the size of a cell is unknown', () => {
    const { device, after } = run();
    expect(after(() => device.send('\x1b[?63;4c'))).not.toContain('\x1bP');
  });

  test.each([
    [{ TERM: 'xterm' }, true],
    [{ TERM: 'tmux-256color' }, false],
    [{ TERM: 'xterm', STY: '1' }, false],
    [{ TERM: 'xterm', MULLION_IMAGES: 'blocks' }, false],
  ])('with %o, whether it is asked about pixels is %s', (env, isAsked) => {
    expect(run(env).first.includes('a=q')).toBe(isAsked);
  });
});
