const fs = process.getBuiltinModule('node:fs');
const { dirname, isAbsolute, join } = process.getBuiltinModule('node:path');

/** Those of other builds and other versions of Node go once there are more than these. */
const MOST_FILES = 8;

/** V8's compiled code for one script, in the user's cache folder. Any trouble with it only makes the start slower. */
export class CodeCache {
  readonly #path: string | undefined;

  constructor(hash: string) {
    const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
    const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
    const name = `${hash}-${process.version}-${process.arch}`;
    const isWanted = folder && isAbsolute(folder) && !NODE_DISABLE_COMPILE_CACHE;
    this.#path = isWanted ? join(folder, 'mullion', 'code', name) : undefined;
  }

  /** V8 runs what it is given, so the file must be the user's own, and whole. */
  read(): Buffer | undefined {
    if (!this.#path) return undefined;

    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(this.#path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      const { uid, mode } = fs.fstatSync(descriptor);
      if (process.getuid && (uid !== process.getuid() || mode & 0o022)) return undefined;

      const bytes = fs.readFileSync(descriptor);
      const code = bytes.subarray(0, -4);
      return bytes.readInt32LE(code.length) === checksumOf(code) ? code : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  write(code: Buffer): void {
    if (!this.#path) return;

    const folder = dirname(this.#path);
    const temporary = `${this.#path}.${process.pid}`;
    const checksum = Buffer.alloc(4);
    checksum.writeInt32LE(checksumOf(code));

    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      const others = fs.readdirSync(folder);
      if (others.length >= MOST_FILES)
        for (const name of others) fs.rmSync(join(folder, name), { force: true });

      fs.writeFileSync(temporary, Buffer.concat([code, checksum]), { mode: 0o600, flag: 'wx' });
      fs.renameSync(temporary, this.#path);
    } catch {
      // The folder may be read-only, or the disk full.
    }
  }
}

function checksumOf(bytes: Buffer): number {
  return process.getBuiltinModule('node:zlib').crc32(bytes) | 0;
}
