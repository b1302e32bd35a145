import type { Readable } from 'node:stream';

/** Reads the start of a stream ahead of time, and still gives all of it to its reader. */
export class StreamHead implements AsyncIterable<Buffer> {
  isEnded = false;

  readonly #rest: AsyncIterator<Buffer>;
  readonly #chunks: Buffer[] = [];
  #size = 0;
  #wanted = 0;
  #reading: Promise<void> | undefined;

  constructor(stream: Readable) {
    this.#rest = stream[Symbol.asyncIterator]();
  }

  /** What has been read ahead. */
  get bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }

  /** Resolves when it has so many bytes, or the stream has ended. */
  async readTo(size: number): Promise<void> {
    this.#wanted = size;
    while (!this.isEnded && this.#size < this.#wanted) await this.#readChunk();
  }

  /** Asks for no more. A chunk that is on its way is kept. */
  pause(): void {
    this.#wanted = 0;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    while (this.#chunks.length > 0 || !this.isEnded) {
      if (this.#chunks.length > 0) yield this.#chunks.shift()!;
      else await this.#readChunk();
    }
  }

  #readChunk(): Promise<void> {
    this.#reading ??= this.#rest.next().then(({ done, value }) => {
      this.#reading = undefined;
      this.isEnded = done ?? false;
      if (done) return;

      this.#chunks.push(value);
      this.#size += value.length;
    });
    return this.#reading;
  }
}

let ofStdin: StreamHead | undefined;

/** Lets a program look at what is piped in, before a source reads it. */
export function stdinHead(): StreamHead {
  ofStdin ??= new StreamHead(process.stdin);
  return ofStdin;
}

/** For the one source that goes on from there. */
export function takeStdinHead(): StreamHead | undefined {
  const head = ofStdin;
  ofStdin = undefined;
  return head;
}
