import { readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { StringDecoder } from 'node:string_decoder';
import { checkSpawnHelper, loadPeer, peerFolder } from './peers.ts';

/** What we use of node-pty, whose own types are there only where it could be installed. */
export interface NodePty {
  readonly pid: number;
  /** These three are not on Windows. */
  readonly fd?: number;
  readonly ptsName?: string;
  readonly _socket: Socket;
  onData(listener: (text: string) => void): void;
  onExit(listener: (status: { exitCode: number; signal?: number }) => void): void;
  write(data: string | Buffer): void;
  resize(columns: number, rows: number): void;
  kill(): void;
}

interface Module {
  spawn(command: string, args: readonly string[], options: object): NodePty;
}

/** More than a kernel holds for a pty. It ends the reading if a process left behind writes for ever. */
const MOST_UNREAD = 1 << 20;

export function loadNodePty(): Module {
  const module = loadPeer<Module>('node-pty');
  if (process.platform === 'darwin') checkSpawnHelper(peerFolder('node-pty'));
  return module;
}

/**
 * Reports all of a pty's output, and then that it is about to close. Left alone, the end can be
 * lost: libuv takes a short read from a pty that has hung up for the last, and node-pty closes the
 * pty 200 ms after the exit, read or not. Either way the socket is destroyed, so we read on there.
 */
export function readToTheEnd(
  pty: NodePty,
  output: (text: string) => void,
  closing: () => void,
): void {
  if (process.platform === 'win32') {
    pty.onData(output);
    return;
  }

  // One decoder must see both ways of reading, or a character split between them would break.
  const decoder = new StringDecoder('utf8');
  const take = (bytes: Buffer): void => {
    const text = decoder.write(bytes);
    if (text !== '') output(text);
  };
  const socket = pty._socket.setEncoding('latin1');
  if (process.versions.bun) readByPolling(socket, pty.fd!);
  pty.onData((bytes) => take(Buffer.from(bytes, 'latin1')));

  const destroy = socket._destroy;
  socket._destroy = (...args) => {
    try {
      for (const bytes of unread(pty.fd!)) take(bytes);
      closing();
    } finally {
      destroy.apply(socket, args);
    }
  };
}

/** Bun reads a pty as it would a file, and takes "nothing yet" for an error that ends the stream. */
function readByPolling(socket: NodePty['_socket'], fd: number): void {
  const buffer = Buffer.alloc(65_536);

  socket._read = () => {
    if (socket.destroyed) return;

    try {
      const length = readSync(fd, buffer);
      if (length > 0) socket.push(Buffer.from(buffer.subarray(0, length)));
      else socket.destroy();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') setTimeout(() => socket._read(0), 1);
      else socket.destroy();
    }
  };
}

function* unread(fd: number): Generator<Buffer> {
  const buffer = Buffer.alloc(65_536);
  for (let total = 0, length = 0; total < MOST_UNREAD; total += length) {
    try {
      length = readSync(fd, buffer);
    } catch {
      // EIO if all have left the pty, and EAGAIN if not. Either way it is empty.
      return;
    }
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}
