import type { FileHandle } from 'node:fs/promises';
import { bytesAt } from './open-file.ts';

const BLOCK_BYTES = 65_536;

export async function isPacked(handle: FileHandle): Promise<boolean> {
  const [first, second, method] = await bytesAt(handle, 0, 3);
  return first === 0x1f && second === 0x8b && method === 8;
}

/** The bytes of a file that gzip has packed. It leaves the file open. */
export async function* unpack(handle: FileHandle, path: string): AsyncGenerator<Buffer> {
  const { createGunzip } = await import('node:zlib');
  const { pipeline } = await import('node:stream');

  async function* blocks(): AsyncGenerator<Buffer> {
    for (let position = 0; ; position += BLOCK_BYTES) {
      const block = await bytesAt(handle, position, BLOCK_BYTES);
      if (block.length === 0) return;
      yield block;
    }
  }

  try {
    // A failure of the pipeline is one of its last stream too, and is thrown from there.
    yield* pipeline(blocks, createGunzip({ chunkSize: BLOCK_BYTES }), () => {});
  } catch (error) {
    throw new Error(`${path} cannot be unpacked: ${(error as Error).message}.`, { cause: error });
  }
}

/** About the first so many bytes of a file's content, whether it is packed or not. */
export async function readHead(handle: FileHandle, path: string, length: number): Promise<Buffer> {
  if (!(await isPacked(handle))) return bytesAt(handle, 0, length);

  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of unpack(handle, path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= length) break;
  }
  return Buffer.concat(chunks);
}
