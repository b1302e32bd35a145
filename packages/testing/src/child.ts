import { type ExitStatus, Pty, type PtyOptions } from '@mullion/emulator';
import { realNow, realTimers } from './agent/real-time.ts';
import type { Driver, Program } from './driver.ts';
import type { StderrFile } from './stderr-file.ts';

type Setting = Pick<PtyOptions, 'args' | 'cwd' | 'env'> & {
  readonly stderr: StderrFile | undefined;
};

/** The longest that one input waits for a program to go idle before the next is sent. */
const REST_MS = 250;

/** A process in a pty, which remembers whether it left the pty raw. */
export class Child extends Pty implements Program {
  readonly stderr: StderrFile | undefined;
  readonly #left: { raw?: boolean | undefined };

  constructor(command: string, setting: Setting, { emulator, link }: Driver) {
    const left: { raw?: boolean | undefined } = {};
    super(command, {
      ...setting,
      width: emulator.width,
      height: emulator.height,
      output: (text) => link.receive(text),
      closing: () => {
        left.raw = this.isRaw();
      },
    });
    this.stderr = setting.stderr;
    this.#left = left;
  }

  override async close(): Promise<ExitStatus> {
    const status = await super.close();
    this.stderr?.remove();
    return status;
  }

  override isRaw(): boolean | undefined {
    return super.isRaw() ?? this.#left.raw;
  }

  /** Many programs misread keys or mouse reports that come in one read, as a person's never do. */
  async rest(): Promise<void> {
    const deadline = realNow() + REST_MS;
    do {
      await new Promise((resolve) => realTimers.setTimeout(resolve, 2));
    } while (this.isBusy() && realNow() < deadline);
  }
}
