import type { Dispose } from '../widget/emitter.ts';

/** Sends what is written to a stream to `receive` instead, until the result is called. */
export function capture(stream: NodeJS.WriteStream, receive: (text: string) => void): Dispose {
  const original = stream.write;
  const decoder = new TextDecoder();
  let active = true;

  function write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
    // Whatever patched the stream after us still calls this.
    if (!active) return Reflect.apply(original, stream, [chunk, ...rest]);

    const encoding = typeof rest[0] === 'string' ? (rest[0] as BufferEncoding) : 'utf8';
    receive(
      decoder.decode(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk, {
        stream: true,
      }),
    );

    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  }

  stream.write = write;
  return () => {
    active = false;
    if (stream.write === write) stream.write = original;
  };
}
