import { fstatSync, writeSync } from 'node:fs';

/** Writes all of a text to stdout, or throws. For a file, Node passes over a write that is cut short. */
export async function writeAll(text: string): Promise<void> {
  if (!fstatSync(1).isFile()) {
    // An error here reaches the listener that the command has on the stream.
    await new Promise((resolve) => process.stdout.write(text, resolve));
    return;
  }

  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length; ) done += writeSync(1, bytes, done);
  } catch (error) {
    throw new Error(`The output could not all be written: ${(error as Error).message}`);
  }
}

/** Ends the process once its output is out. A plugin may have left a connection or a timer behind. */
export function exitSoon(): void {
  process.stdout.write('', () =>
    process.stderr.write('', () => setTimeout(process.exit, 100).unref()),
  );
}

/** JSON leaves these as they are, but a terminal would act on them. */
export function toJson(data: unknown): string {
  return JSON.stringify(data, null, 2).replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
