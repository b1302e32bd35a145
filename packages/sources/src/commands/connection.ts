import type { Options } from '@mullion/core';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { SourceError } from '../source/failure.ts';
import { guard } from './processes.ts';
import { Shell, type Surroundings } from './shell.ts';

/** A running program to type to. */
export interface Connection {
  write(text: string): void;
}

interface Listener {
  /** Ends the program, and all that it started. */
  readonly signal: AbortSignal;
  output(chunk: Buffer, stream: 'stdout' | 'stderr'): void;
  ended(error: Error): void;
}

export type Connect = (
  command: string,
  options: Options<Surroundings>,
  listener: Listener,
) => Connection;

export const overPipes: Connect = (command, options, { signal, output, ended }) => {
  const shell = new Shell(command, signal, options);
  const { stdin, stdout, stderr } = shell.child;

  stdout.on('data', (chunk) => output(chunk, 'stdout'));
  stderr.on('data', (chunk) => output(chunk, 'stderr'));
  shell.finished().then(() => ended(new Error('The program has ended.')), ended);
  return stdin;
};

/** The pty is loaded only for a file that asks for one. */
export async function overPty(): Promise<Connect> {
  const { Pty } = await import('@mullion/emulator');

  return (command, { cwd, env }, { signal, output, ended }) => {
    let tail = '';
    const pty = new Pty('sh', {
      args: ['-c', command],
      cwd: cwd ?? undefined,
      // No pager, and no line that wraps, comes between a query and its answer.
      env: { TERM: 'dumb', PAGER: 'cat', ...env },
      width: 4000,
      height: 4000,
      output(text) {
        tail = (tail + text).slice(-1000);
        output(Buffer.from(text), 'stdout');
      },
    });

    const unguard = guard(pty.pid);
    signal.addEventListener('abort', () => {
      pty.kill();
      unguard();
    });
    void pty.exited.then(({ code, signal: name }) => {
      const ending = name ? `Ended by ${name}` : `Exit status ${code}`;
      const message = [ending, ...plainLines(tail).slice(-1)].join(': ');
      ended(new SourceError('command', message, { summary: `${ending}.` }));
    });
    return pty;
  };
}
