import {
  App,
  type Content,
  type Device,
  is,
  type Options,
  ProcessDevice,
  plainText,
  type Rule,
  type Theme,
} from '@mullion/core';
import { HeldKeys } from './held-keys.ts';
import { Question, type QuestionParts, record } from './question.ts';

export type AskOptions = Options<{
  /** Shown quietly under the question while there is no error. */
  hint: string;
  /**
   * What Ctrl+C does: end the process with status 130, or reject with an `AbortError`.
   * @defaultValue `'exit'`, or `'reject'` where a `device` is given
   */
  interrupt: 'exit' | 'reject';
  /** Withdraws the question, which then rejects with the signal's reason. */
  signal: AbortSignal;
  /** @defaultValue `themes.terminal` */
  theme: Theme;
  /** @defaultValue this process's terminal: on stdout, or on stderr where stdout is not a terminal */
  device: Device;
}>;

export const askFields: Readonly<Record<keyof AskOptions, Rule>> = {
  hint: is.string,
  interrupt: is.oneOf('exit', 'reject'),
  signal: is.instance(AbortSignal),
  theme: is.object,
  device: is.object,
};

/** Returns what is wrong with an answer, or `undefined`, or a promise of either. */
export type AnswerValidator<Answer> = (
  answer: Answer,
) => string | undefined | PromiseLike<string | undefined>;

/** What sets one kind of question apart from the others. */
export interface Answering<Answer> extends QuestionParts {
  readonly hint?: string;
  /** The answer as it stands. */
  read(): Answer;
  readonly validate?: AnswerValidator<Answer> | null | undefined;
  /** The answer as it is left on the screen. */
  show(answer: Answer): string;
}

const INTERRUPTED_STATUS = 130;

/** There is one, since keys that are typed ahead are kept by device. */
let stderrDevice: Device | undefined;

/** Runs an inline app until Enter is pressed on a good answer, and leaves one line in its place. */
export async function ask<Answer>(
  message: Content,
  answering: Answering<Answer>,
  options: AskOptions | undefined,
): Promise<Answer> {
  const { hint, interrupt, signal, theme, device } = options ?? {};
  signal?.throwIfAborted();

  const question = new Question(message, answering, hint ?? answering.hint ?? '');
  const app = new App({ root: question, mode: 'inline', theme, device });
  if (!device && !app.device.interactive) {
    stderrDevice ??= new ProcessDevice({ output: 'stderr' });
    app.device = stderrDevice;
  }
  const cannotAsk = (why: string): Error =>
    new Error(`Cannot ask "${plainText(message)}": ${why}.`);
  if (!app.device.interactive) throw cannotAsk('the output is not an interactive terminal');

  let failure = (): unknown => cannotAsk('the terminal has gone');
  let given: { answer: Answer } | undefined;

  function giveUp(reason: () => unknown): void {
    failure = reason;
    app.exit();
  }
  const withdraw = (): void => giveUp(() => signal?.reason);

  question.maxHeight = app.device.size().height;
  app.on('resize', ({ height }) => {
    question.maxHeight = height;
  });
  app.on('start', () => {
    if (app.device.outputOnly) giveUp(() => cannotAsk('there is no keyboard to answer with'));
  });

  const heldKeys = new HeldKeys(app);
  function conclude(answer: Answer, mistake: string | undefined): void {
    if (!app.running) return;

    const isGood = question.accepts(mistake);
    heldKeys.stop(isGood ? 'passOn' : 'drop');
    if (!isGood) return;

    given = { answer };
    app.exit();
  }
  answering.input.bind('enter', () => {
    const answer = answering.read();
    const verdict = answering.validate?.(answer);
    if (typeof verdict !== 'object' || typeof verdict?.then !== 'function')
      return conclude(answer, verdict as string | undefined);

    question.wait();
    heldKeys.start();
    verdict.then(
      (mistake) => conclude(answer, mistake),
      (error) => giveUp(() => error),
    );
  });
  app.on('beforeExit', () => {
    question.visible = false;
    if (given) app.print(record('✓', 'success', message, answering.show(given.answer)));
    else if (app.interrupted) app.print(record('✗', 'danger', message, 'cancelled'));
  });

  signal?.addEventListener('abort', withdraw);
  await app.run().finally(() => signal?.removeEventListener('abort', withdraw));

  if (given) return given.answer;
  if (!app.interrupted) throw failure();
  if ((interrupt ?? (device ? 'reject' : 'exit')) === 'exit') process.exit(INTERRUPTED_STATUS);
  throw new DOMException(`Ctrl+C cancelled "${plainText(message)}".`, 'AbortError');
}
