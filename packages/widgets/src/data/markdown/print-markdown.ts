import { check, type Host, is, type Rule } from '@mullion/core';
import { hostRule } from '../../overlays/host-rule.ts';
import { BlockPrinter } from './block-printer.ts';

const chunksRule: Rule = {
  expected: 'a string, or an iterable or async iterable of strings or bytes',
  test: (value) => Symbol.asyncIterator in Object(value) || Symbol.iterator in Object(value),
};
const chunkRule = is.either(is.string, { expected: 'bytes', test: ArrayBuffer.isView });

/**
 * Prints Markdown as it arrives. Each block goes into the scrollback when it is finished, and the
 * unfinished one shows above an inline app. Resolves with all the text that has arrived, when the
 * chunks end or the app does.
 *
 * @example const reply = await printMarkdown(app, model.stream(question));
 */
export async function printMarkdown(
  app: Host,
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): Promise<string> {
  check('printMarkdown: app', app, hostRule);
  check('printMarkdown: chunks', chunks, chunksRule);

  const printer = new BlockPrinter(app);
  const decoder = new TextDecoder();

  async function read(): Promise<void> {
    for await (const chunk of typeof chunks === 'string' ? [chunks] : chunks) {
      if (printer.hasEnded) return;

      check('printMarkdown: a chunk', chunk, chunkRule);
      printer.add(typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true }));
    }
    printer.add(decoder.decode());
  }

  let stopListening = (): void => {};
  const exited = new Promise<void>((resolve) => {
    stopListening = app.on('exit', () => {
      printer.end();
      resolve();
    });
  });

  try {
    await Promise.race([read(), exited]);
    return printer.text;
  } finally {
    stopListening();
    printer.end();
  }
}
