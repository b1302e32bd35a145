import { gzipSync } from 'node:zlib';
import type { Files } from '../new-files.ts';

const BLOCK = 512;
const MAX_NAME = 100;
/** Where the fields of a ustar header begin. */
const AT = { mode: 100, size: 124, time: 136, checksum: 148, type: 156, magic: 257 };
/** One date for every file, so that the same files always make the same archive. */
const TIME = Date.UTC(2000, 0) / 1000;

/**
 * A package's files as the archive that package managers install. `npm pack` would do, but not all
 * who run the command have npm, and it takes a second to start.
 */
export function tarball(files: Files): Uint8Array {
  const parts = [...files].flatMap(([path, contents]) => {
    const body = Buffer.from(contents);
    const padding = Buffer.alloc((BLOCK - (body.length % BLOCK)) % BLOCK);
    return [header(`package/${path}`, body.length), body, padding];
  });
  return gzipSync(Buffer.concat([...parts, Buffer.alloc(2 * BLOCK)]));
}

function header(name: string, size: number): Buffer {
  if (Buffer.byteLength(name) > MAX_NAME) throw new Error(`${name} is too long a path to pack.`);

  const block = Buffer.alloc(BLOCK);
  const writeOctal = (value: number, at: number, digits: number): number =>
    block.write(`${value.toString(8).padStart(digits, '0')}\0`, at);

  block.write(name);
  writeOctal(0o644, AT.mode, 7);
  writeOctal(size, AT.size, 11);
  writeOctal(TIME, AT.time, 11);
  block.write('0', AT.type);
  block.write('ustar\x0000', AT.magic);

  // The checksum counts its own field as spaces.
  block.fill(' ', AT.checksum, AT.type);
  const checksum = block.reduce((sum, byte) => sum + byte);
  writeOctal(checksum, AT.checksum, 6);
  return block;
}
