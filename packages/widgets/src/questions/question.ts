import {
  App,
  Box,
  type Content,
  type Description,
  type Device,
  is,
  type Options,
  plainText,
  type Rule,
  type Span,
  Text,
  type Theme,
  toSpans,
  type Widget,
} from '@mullion/core';
import { oneLine } from '../forms/choices.ts';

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
  /** @defaultValue this process's terminal */
  device: Device;
}>;

export const askFields: Readonly<Record<keyof AskOptions, Rule>> = {
  hint: is.string,
  interrupt: is.oneOf('exit', 'reject'),
  signal: is.instance(AbortSignal),
  theme: is.object,
  device: is.object,
};

/** What sets one kind of question apart from the others. */
export interface Answering<Answer> {
  readonly input: Widget;
  readonly placement: 'beside' | 'under';
  readonly hint?: string;
  /** The answer as it stands. */
  read(): Answer;
  /** Returns what is wrong with an answer, or `undefined`. */
  readonly validate?: ((answer: Answer) => string | undefined) | null | undefined;
  /** The answer as it is left on the screen. */
  show(answer: Answer): string;
}

const INTERRUPTED_STATUS = 130;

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
  answering.input.bind('enter', () => {
    const answer = answering.read();
    if (!question.accepts(answering.validate?.(answer))) return;

    given = { answer };
    app.exit();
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

function heading(mark: Span, message: Content): Span[] {
  return [mark, { text: ' ' }, ...toSpans(message).map((span) => ({ bold: true, ...span }))];
}

function record(mark: string, fg: 'success' | 'danger', message: Content, answer: string): Span[] {
  return [
    ...heading({ text: mark, fg }, message),
    { text: answer && ` ${oneLine(answer)}`, fg: fg === 'success' ? 'accent' : 'muted' },
  ];
}

/** A message, the widget that takes the answer, and a note under them. */
class Question extends Box {
  readonly #label: string;
  readonly #input: Widget;
  readonly #hint: string;
  readonly #note = new Text({ marginLeft: 2, flexShrink: 0 });
  #error: string | undefined;

  constructor(
    message: Content,
    { input, placement }: Pick<Answering<unknown>, 'input' | 'placement'>,
    hint: string,
  ) {
    const title = new Text({
      content: heading({ text: '?', fg: 'accent' }, message),
      flexShrink: 0,
      maxWidth: '100%',
    });
    const row = { flexDirection: 'row', flexWrap: 'wrap', columnGap: 1 } as const;
    const column = { flexShrink: 1, minHeight: 0 };
    super({
      children: [new Box({ ...(placement === 'beside' ? row : column), children: [title, input] })],
    });

    this.#label = plainText(message);
    this.#input = input;
    this.#hint = hint;
    this.add(this.#note);
    this.accepts(undefined);
    // An error is about the answer as it was. Enter comes here too, before it is checked again.
    input.on('key', () => void this.accepts(undefined));
    input.on('paste', () => void this.accepts(undefined));
  }

  /** Shows what is wrong with the answer, and returns whether nothing is. */
  accepts(error: string | undefined): boolean {
    this.#error = error;
    this.#note.content = error
      ? { text: `✗ ${error}`, fg: 'danger' }
      : { text: this.#hint, fg: 'muted' };
    this.#note.visible = Boolean(error || this.#hint);
    return !error;
  }

  override describe(): Description {
    const { label: placeholder, ...input } = this.#input.describe();
    const children: Description[] = [{ ...input, label: this.#label }];
    const note = this.#note.describe();

    if (placeholder) children.push({ role: 'text', value: placeholder, children: [] });
    if (this.#error) children.push({ ...note, role: 'alert', value: this.#error });
    else if (this.#hint) children.push(note);
    return { ...super.describe(), children };
  }
}
