import { loadDecoder, type PngFormat } from './decoders.ts';
import { CUT_SHORT, type ImageFile, type ImageFormat } from './format.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const HEADER_BYTES = 13;
const INDEXED = 3;

/** The channels in a pixel, and the bits that each may have, for each colour type. */
const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** Damage to these would give a wrong picture in silence. The compressed pixels have a checksum of their own. */
const CHECKED_CHUNKS = ['IHDR', 'PLTE', 'tRNS'];

interface Contents {
  readonly chunks: Map<string, Buffer[]>;
  readonly isWhole: boolean;
  /** The name of a chunk whose checksum is wrong. */
  readonly damaged: string | undefined;
}

export const png: ImageFormat = { name: 'PNG', signature: SIGNATURE, read };

/** pngjs would inflate an interlaced file without limit, so it is given only the inflated rows. */
function read(bytes: Buffer): ImageFile {
  const { chunks, isWhole, damaged } = readChunks(bytes);
  const header = chunks.get('IHDR')?.[0];
  if (header?.length !== HEADER_BYTES) throw new Error(isWhole ? 'it has no header' : CUT_SHORT);

  return {
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
    exif: chunks.get('eXIf')?.[0],

    decode() {
      if (damaged) throw new Error(`its ${damaged} chunk is damaged`);

      const format = readFormat(header, chunks.get('PLTE')?.[0], chunks.get('tRNS')?.[0]);
      const rows = inflate(Buffer.concat(chunks.get('IDAT') ?? []), format);
      const unfiltered = loadDecoder('pngjs/lib/filter-parse-sync').process(rows, format);
      const samples = loadDecoder('pngjs/lib/bitmapper').dataToBitMap(unfiltered, format);
      return loadDecoder('pngjs/lib/format-normaliser')(samples, format);
    },
  };
}

/** A chunk is its length, its name, its data and a checksum. */
function readChunks(bytes: Buffer): Contents {
  const { crc32 } = process.getBuiltinModule('node:zlib');
  const chunks = new Map<string, Buffer[]>();
  let damaged: string | undefined;

  for (let at = SIGNATURE.length; at + 8 <= bytes.length; ) {
    const name = bytes.toString('latin1', at + 4, at + 8);
    const end = at + 8 + bytes.readUInt32BE(at);
    if (name === 'IEND') return { chunks, isWhole: true, damaged };

    const isChecked = CHECKED_CHUNKS.includes(name) && end + 4 <= bytes.length;
    if (isChecked && crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) damaged = name;

    if (!chunks.has(name)) chunks.set(name, []);
    if (end > at + 8) chunks.get(name)!.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return { chunks, isWhole: false, damaged };
}

function readFormat(header: Buffer, colors?: Buffer, transparency?: Buffer): PngFormat {
  const [depth = 0, colorType = 0, , , interlace] = header.subarray(8);
  const { channels = 0, depths = [] } = COLOR_TYPES[colorType] ?? {};
  if (!depths.includes(depth)) throw new Error('its header names no known kind of pixel');

  const palette = Array.from({ length: Math.min(256, (colors?.length ?? 0) / 3) }, (_, index) => [
    ...colors!.subarray(3 * index, 3 * index + 3),
    transparency?.[index] ?? 255,
  ]);
  const hasKey =
    colorType !== INDEXED && channels % 2 === 1 && transparency?.length === 2 * channels;

  return {
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
    depth,
    colorType,
    bpp: channels,
    interlace: interlace === 1,
    palette,
    transColor: hasKey
      ? Array.from({ length: channels }, (_, index) => transparency.readUInt16BE(2 * index))
      : undefined,
  };
}

function inflate(data: Buffer, format: PngFormat): Buffer {
  const length = inflatedLength(format);

  try {
    const zlib = process.getBuiltinModule('node:zlib');
    const rows = zlib.inflateSync(data, { maxOutputLength: length });
    if (rows.length === length) return rows;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw new Error('it has more data than its size allows');
    if (code !== 'Z_BUF_ERROR') throw error;
  }
  throw new Error(CUT_SHORT);
}

/** Each row has a byte for its filter. An interlaced image is seven smaller ones. */
function inflatedLength({ width, height, depth, bpp, interlace }: PngFormat): number {
  // The first column and row of each pass, and its steps across and down.
  const passes = interlace ? ['0088', '4088', '0448', '2044', '0224', '1022', '0112'] : ['0011'];

  return passes.reduce((total, pass) => {
    const [x = 0, y = 0, across = 1, down = 1] = [...pass].map(Number);
    const columns = Math.ceil((width - x) / across);
    const rows = Math.ceil((height - y) / down);
    return columns > 0 ? total + rows * (1 + Math.ceil((columns * bpp * depth) / 8)) : total;
  }, 0);
}
