import { loadDecoder } from './decoders.ts';
import { CUT_SHORT, type ImageFile, type ImageFormat } from './format.ts';
import { MAX_PIXELS } from './limits.ts';

const MARKER = 0xff;
const APP1 = 0xe1;
const EXIF_NAME = 'Exif\0\0';
const START_OF_SCAN = '\xff\xda';
const END_OF_IMAGE = '\xff\xd9';

/** The markers that start a frame. The first three are baseline, extended and progressive. */
const FRAMES = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const LAST_READABLE_FRAME = 0xc2;

/** Each scan is a pass over the whole image, and can be a few bytes long. Encoders write about ten. */
const MAX_SCANS = 100;

/** The decoder's own limits hold for any later frame that a file may have. */
const OPTIONS = { useTArray: true, maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: 768 };

export const jpeg: ImageFormat = { name: 'JPEG', signature: '\xff\xd8\xff', read };

/** A segment is a marker, its length and its data. */
function read(bytes: Buffer): ImageFile {
  let exif: Buffer | undefined;
  let at = 2;

  while (at + 9 <= bytes.length && !(bytes[at] === MARKER && FRAMES.includes(bytes[at + 1]!))) {
    if (bytes[at] !== MARKER || bytes[at + 1] === MARKER) {
      at++;
      continue;
    }

    const end = at + 2 + bytes.readUInt16BE(at + 2);
    const data = bytes.subarray(at + 4, end);
    if (bytes[at + 1] === APP1 && data.toString('latin1', 0, EXIF_NAME.length) === EXIF_NAME)
      exif ??= data.subarray(EXIF_NAME.length);
    at = end;
  }
  if (at + 9 > bytes.length) throw new Error(CUT_SHORT);

  return {
    width: bytes.readUInt16BE(at + 7),
    height: bytes.readUInt16BE(at + 5),
    exif,

    decode() {
      checkFrame(bytes.subarray(at));
      return loadDecoder('jpeg-js/lib/decoder')(bytes, OPTIONS).data;
    },
  };
}

function checkFrame(frame: Buffer): void {
  if (frame[1]! > LAST_READABLE_FRAME || frame[4] !== 8)
    throw new Error('only baseline and progressive files of 8 bits are supported');

  const end = frame.indexOf(END_OF_IMAGE, 0, 'latin1');
  if (end < 0) throw new Error(CUT_SHORT);

  let at = 0;
  for (let scans = 0; at >= 0 && at < end; scans++) {
    if (scans > MAX_SCANS) throw new Error(`it has over ${MAX_SCANS} scans`);
    at = frame.indexOf(START_OF_SCAN, at + 1, 'latin1');
  }
}
