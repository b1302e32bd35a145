import { Box, type Content, fromAnsi, Text, textWidth } from '@mullion/core';
import { shortPath } from '../new-files.ts';
import type { Failure, Place } from './failure.ts';

/** An error's message, its source line among its neighbours, its stack, and what was printed. */
export class FailurePanel extends Box {
  constructor(failure: Failure, keys: string) {
    super({
      title: { text: 'Error', fg: 'danger', bold: true },
      subtitle: keys,
      border: 'round',
      borderColor: 'danger',
      bg: 'background',
      paddingInline: 2,
      paddingBlock: 1,
      gap: 1,
      overflow: 'scroll',
    });

    const { message, places = [], output } = failure;
    const [first, ...callers] = places;
    this.add(new Text({ content: { text: message, bold: true } }));

    if (first) {
      this.add(new Text({ content: nameOf(first), fg: 'accent' }));
      this.add(new Box({ children: excerpt(failure, first).map(unwrapped) }));
    }
    if (callers.length > 0) {
      const content = callers.map((place) => `from ${nameOf(place)}`).join('\n');
      this.add(new Text({ content, fg: 'muted' }));
    }
    if (output) this.add(new Text({ title: 'Output', content: fromAnsi(output), fg: 'muted' }));
  }
}

function nameOf({ file, line, column }: Place): string {
  return `${shortPath(file)}:${line}${column ? `:${column}` : ''}`;
}

function unwrapped(content: Content): Text {
  return new Text({ content, wrap: 'none', textOverflow: 'ellipsis' });
}

function excerpt({ source = [] }: Failure, { line, column }: Place): Content[] {
  const digits = String(source.at(-1)?.[0]).length;
  const gutter = (mark: string, number: number | ''): string =>
    `${mark} ${String(number).padStart(digits)} │ `;
  const untabbed = (text: string): string => text.replaceAll('\t', '  ');

  return source.flatMap(([number, text]): Content[] => {
    if (number !== line) return [{ text: gutter(' ', number) + untabbed(text), fg: 'muted' }];

    const marked: Content = [{ text: gutter('>', number), fg: 'danger' }, untabbed(text)];
    if (!column) return [marked];

    const indent = ' '.repeat(textWidth(untabbed(text.slice(0, column - 1))));
    const caret: Content = [
      { text: gutter(' ', '') + indent, fg: 'muted' },
      { text: '^', fg: 'danger', bold: true },
    ];
    return [marked, caret];
  });
}
