/** All of a stream, or `undefined` as soon as it passes the limit. */
export async function readAll(
  stream: AsyncIterable<Uint8Array>,
  maxMiB: number,
): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;

  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxMiB * 2 ** 20) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
