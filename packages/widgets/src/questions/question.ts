import {
  Box,
  type Content,
  type Description,
  plainText,
  type Span,
  Text,
  toSpans,
  type Widget,
} from '@mullion/core';
import { oneLine } from '../forms/choices.ts';

export interface QuestionParts {
  /** The widget that takes the answer. */
  readonly input: Widget;
  readonly placement: 'beside' | 'under';
  /** What follows the message where the input is under it. */
  readonly aside?: Widget | undefined;
}

function heading(mark: Span, message: Content): Span[] {
  return [mark, { text: ' ' }, ...toSpans(message).map((span) => ({ bold: true, ...span }))];
}

/** The line that a question leaves behind. */
export function record(
  mark: string,
  fg: 'success' | 'danger',
  message: Content,
  answer: string,
): Span[] {
  return [
    ...heading({ text: mark, fg }, message),
    { text: answer && ` ${oneLine(answer)}`, fg: fg === 'success' ? 'accent' : 'muted' },
  ];
}

/** A message, the widget that takes the answer, and a note under them. */
export class Question extends Box {
  readonly #label: string;
  readonly #input: Widget;
  readonly #hint: string;
  readonly #note = new Text({ marginLeft: 2, flexShrink: 0 });
  #error: string | undefined;

  constructor(message: Content, { input, placement, aside }: QuestionParts, hint: string) {
    const title = new Text({
      content: heading({ text: '?', fg: 'accent' }, message),
      flexShrink: 0,
      maxWidth: '100%',
    });
    const row = { flexDirection: 'row', flexWrap: 'wrap', columnGap: 1 } as const;
    const column = { flexShrink: 1, minHeight: 0 };
    const top = aside ? new Box({ ...row, flexShrink: 0, children: [title, aside] }) : title;
    super({
      children: [new Box({ ...(placement === 'beside' ? row : column), children: [top, input] })],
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

  /** Locks the answer while it is being checked, until `accepts` is told the verdict. */
  wait(): void {
    this.#input.disabled = true;
    this.#note.content = { text: 'Checking…', fg: 'muted' };
    this.#note.visible = true;
  }

  /** Shows what is wrong with the answer, and returns whether nothing is. */
  accepts(error: string | undefined): boolean {
    this.#error = error;
    this.#input.disabled = false;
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
    else if (this.#note.visible) children.push(note);
    return { ...super.describe(), children };
  }
}
