import type { SelectableText } from '@mullion/core';
import { type Emulator, trimSpaces } from '@mullion/emulator';

/** A screen's lines as the program wrote them. Each is numbered by its first row in the scrollback. */
export function screenText(screen: Emulator): SelectableText {
  const { history } = screen;

  return {
    line(number) {
      let y = number - history;
      if (y >= screen.height || (number > 0 && screen.continues(y))) return undefined;

      let text = screen.written(y);
      while (screen.continues(++y)) text += screen.written(y);
      return trimSpaces(text);
    },
    row(shown) {
      let y = shown - screen.scrolledBack;
      const { length } = screen.continues(y + 1) ? screen.written(y) : screen.line(y);

      let start = 0;
      while (y > -history && screen.continues(y)) start += screen.written(--y).length;
      return [{ x: 0, line: history + y, start, end: start + length }];
    },
  };
}
