import { constants, type Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';

/** Opens a file to read, and refuses a folder, a pipe or a device. */
export async function openFile(path: string): Promise<{ handle: FileHandle; stats: Stats }> {
  // Opening a named pipe would otherwise wait for a writer.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const stats = await handle.stat();
  if (stats.isFile()) return { handle, stats };

  await handle.close();
  throw new Error(`${path} is not a regular file.`);
}

/** Up to so many bytes, from a position. */
export async function bytesAt(
  handle: FileHandle,
  position: number,
  length: number,
): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** A program that buffers its output writes whole blocks, and so stops in the middle of a line. */
export function isAtBlockEnd(size: number): boolean {
  return size > 0 && size % 4096 === 0;
}
