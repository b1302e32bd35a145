import { type Insets, NO_INSETS } from '../layout/flex-node.ts';
import type { View } from '../screen/view.ts';
import { type Content, type Span, toSpans } from '../text/content.ts';
import { textWidth, truncate } from '../text/measure.ts';
import type { Style } from '../text/style.ts';
import { type CommonProps, SIDES } from './common-props.ts';

type FrameProps = Pick<
  CommonProps,
  'border' | 'borderSides' | 'borderColor' | 'title' | 'subtitle'
>;

const ALL_SIDES: Insets = { top: 1, right: 1, bottom: 1, left: 1 };
const TOP_ONLY: Insets = { ...NO_INSETS, top: 1 };

/** The cells that the border and the title take. */
export function frameInsets(props: FrameProps): Insets {
  const sides = borderInsets(props);
  if (sides.top > 0 || !(props.title || props.subtitle)) return sides;
  return sides === NO_INSETS ? TOP_ONLY : { ...sides, top: 1 };
}

function borderInsets({ border, borderSides }: FrameProps): Insets {
  if (border === 'none') return NO_INSETS;
  if (borderSides === SIDES) return ALL_SIDES;

  const on = (side: keyof Insets): number => Number(borderSides.includes(side));
  return { top: on('top'), right: on('right'), bottom: on('bottom'), left: on('left') };
}

/** Draws the border, the title and the subtitle on a view of the whole widget. */
export function drawFrame(view: View, props: FrameProps, focused: boolean): void {
  const { border, title, subtitle } = props;
  const { top, right, bottom, left } = borderInsets(props);
  const bordered = top > 0;

  if (border !== 'none') {
    const line = focused && view.display.colors === 0 ? 'double' : border;
    // A side that is left out lies just outside the view.
    view
      .at(left - 1, top - 1)
      .size(view.width + 2 - left - right, view.height + 2 - top - bottom)
      .color(focused ? 'accent' : props.borderColor)
      .draw({ line });
  }

  const inset = bordered || left + right > 0 ? 2 : 0;
  let room = view.width - 2 * inset;

  if (title) {
    const text = label(title, room, bordered, { bold: true, fg: focused ? 'accent' : null });
    view.at(inset, 0).write(text);
    room -= textWidth(text) + 1;
  }
  if (subtitle && room > 5) {
    const text = label(subtitle, room, bordered, { fg: 'muted' });
    view.at(view.width - inset - textWidth(text), 0).write(text);
  }
}

/** One line that fits `room`, with a space at each end to part it from a border. */
function label(content: Content, room: number, padded: boolean, style: Style): Span[] {
  const spans = toSpans(content).map((span) => ({
    ...style,
    ...span,
    text: span.text.replace(/[\n\t]/g, ' '),
  }));
  if (!padded || room < 4) return toSpans(truncate(spans, room));
  return [{ text: ' ' }, ...toSpans(truncate(spans, room - 2)), { text: ' ' }];
}
