import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../core/test/seeded.ts';
import { decodeImage } from '../../src/images/decode.ts';

/** ImageMagick wrote each of these: 32x32, with red and green over blue and white. */
const file = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

/** A letter for the colour in the middle of each quarter. */
function quarters({ width, height, rgba }) {
  const letterAt = (x, y) => {
    const at = 4 * (y * height * width + x * width);
    const [red, green, blue, alpha] = [...rgba.subarray(at, at + 4)].map(
      (level) => Math.round(level / 51) / 5,
    );
    return alpha === 0 ? ' ' : ('krgybmcw'[red + 2 * green + 4 * blue] ?? '?');
  };
  return [0.25, 0.75].map((y) => letterAt(0.25, y) + letterAt(0.75, y)).join('/');
}

function chunk(name, data) {
  const bytes = Buffer.concat([Buffer.from(`....${name}`), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

function pngOf(width, height, rows, interlace = 0) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, interlace]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    file('rgb.png').subarray(0, 8),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
  ]);
}

const insert = (bytes, at, part) =>
  Buffer.concat([bytes.subarray(0, at), part, bytes.subarray(at)]);

test.each([
  ['rgb.png', 'rg/bw'],
  ['rgb-16-bit.png', 'rg/bw'],
  ['interlaced.png', 'rg/bw'],
  ['palette-2-bit-interlaced.png', 'rg/bw'],
  ['palette-transparent.png', 'rg/b '],
  ['colour-key.png', 'rg/b '],
  ['alpha-16-bit.png', 'rg/b '],
  ['grey-1-bit.png', 'kw/kw'],
  ['baseline.jpg', 'rg/bw'],
  ['progressive.jpg', 'rg/bw'],
  ['cmyk.jpg', 'rg/bw'],
  ['grey.jpg', 'kw/kw'],
])('%s is read, also with other data after it', (name, expected) => {
  expect(quarters(decodeImage(file(name)))).toBe(expected);
  expect(quarters(decodeImage(Buffer.concat([file(name), Buffer.from('a video')])))).toBe(expected);
});

describe.each(
  ['rg/bw', 'gr/wb', 'wb/gr', 'bw/rg', 'rb/gw', 'br/wg', 'wg/br', 'gw/rb'].map((each, index) => [
    index + 1,
    each,
  ]),
)('EXIF orientation %i', (orientation, expected) => {
  test('turns a JPEG', () => {
    const exif = `ffe1 001e 457869660000 4d4d002a 00000008 0001 0112 0003 00000001 000${orientation} 0000`;
    const bytes = insert(file('baseline.jpg'), 2, Buffer.from(exif.replaceAll(' ', ''), 'hex'));
    expect(quarters(decodeImage(bytes))).toBe(expected);
  });

  test('turns a PNG that is not square', () => {
    const exif = `49492a00 08000000 0100 1201 0300 01000000 0${orientation}00 0000`;
    const part = chunk('eXIf', Buffer.from(exif.replaceAll(' ', ''), 'hex'));
    const { width, height } = decodeImage(insert(pngOf(2, 1, Buffer.from([0, 1, 2])), 33, part));
    expect([width, height]).toEqual(orientation < 5 ? [2, 1] : [1, 2]);
  });
});

test('the size in the header is refused, whatever follows it', () => {
  const jpeg = file('baseline.jpg');
  jpeg.writeUInt32BE(0x2328_2328, jpeg.indexOf('ffc0', 'hex') + 5);

  expect(() => decodeImage(jpeg)).toThrow('too large: 9000x9000 is over the limit of 25 million');
  expect(() => decodeImage(pngOf(6000, 6000, Buffer.alloc(0)))).toThrow('too large: 6000x6000');
  expect(() => decodeImage(pngOf(20_000, 1, Buffer.alloc(0)))).toThrow('too large: 20000x1');
  expect(() => decodeImage(Buffer.alloc(64_000_001))).toThrow('over the limit of 64 MB');
});

test.each([0, 1])('a PNG is never inflated past its size, with interlace %i', (interlace) => {
  expect(() => decodeImage(pngOf(4, 4, Buffer.alloc(1e6), interlace))).toThrow('more data than');
  expect(() => decodeImage(pngOf(4, 4, Buffer.alloc(9), interlace))).toThrow('cut short');
});

test('a damaged palette is reported, and not shown in wrong colours', () => {
  const bytes = file('palette-transparent.png');
  bytes[bytes.indexOf('PLTE') + 8] ^= 0xff;
  expect(() => decodeImage(bytes)).toThrow('its PLTE chunk is damaged');
});

test('a JPEG with a great many scans is refused', () => {
  const bytes = file('progressive.jpg');
  const scan = bytes.subarray(bytes.lastIndexOf('ffda', 'hex'), -2);
  const many = insert(bytes, bytes.length - 2, Buffer.concat(Array(200).fill(scan)));
  expect(() => decodeImage(many)).toThrow('over 100 scans');
});

test.each(['rgb.png', 'progressive.jpg'])('%s, cut anywhere in its data, says so', (name) => {
  const bytes = file(name);
  for (let end = 8; end < bytes.length - 16; end++)
    expect(() => decodeImage(bytes.subarray(0, end))).toThrow('cut short');
});

test('a damaged file gives pixels or a sentence', () => {
  const names = fc.constantFrom('interlaced.png', 'palette-transparent.png', 'baseline.jpg');

  fc.assert(
    fc.property(names, fc.nat(), fc.nat(255), (name, at, value) => {
      const bytes = file(name);
      bytes[at % bytes.length] = value;

      let outcome = 'The pixels are whole.';
      try {
        const { width, height, rgba } = decodeImage(bytes);
        if (rgba.length !== 4 * width * height) outcome = 'some pixels are missing';
      } catch (error) {
        outcome = error.message;
      }
      expect(outcome).toMatch(/^The (?!.*undefined).*\.$/);
    }),
    seeded(100),
  );
});
