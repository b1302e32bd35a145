export { App, type AppOptions } from './app/app.ts';
export type { AppEvents, AppProps } from './app/app-props.ts';
export { renderToString } from './app/render-to-string.ts';
export type { Options } from './checks/options.ts';
export { check, type Rule } from './checks/rule.ts';
export { ManualClock } from './device/clocks.ts';
export type { Device, DeviceListener } from './device/device.ts';
export { MemoryDevice } from './device/memory-device.ts';
export { ProcessDevice } from './device/process-device.ts';
export { StreamDevice } from './device/stream-device.ts';
export { normalizeKey } from './input/keys.ts';
export type { Insets } from './layout/flex-node.ts';
export type { Length } from './layout/layout-props.ts';
export * as is from './rules.ts';
export type { Point, Rect, Size } from './screen/geometry.ts';
export type { LineStyle } from './screen/lines.ts';
export type { Cell, Picture } from './screen/picture.ts';
export type { ImageFit, Pixels } from './screen/pixels.ts';
export { Screen } from './screen/screen.ts';
export type { Display } from './screen/surface.ts';
export { type Theme, themes } from './screen/theme.ts';
export type {
  ColoredView,
  PositionedView,
  SizedView,
  StyledView,
  TextAlign,
  View,
} from './screen/view.ts';
export type * from './signature-types.ts';
export { fromAnsi } from './text/ansi.ts';
export { type Content, plainText, type Span, toSpans } from './text/content.ts';
export { graphemes } from './text/graphemes.ts';
export { textWidth, truncate } from './text/measure.ts';
export type { Color, Style, TextStyle } from './text/style.ts';
export { type Wrap, wrapText } from './text/wrap.ts';
export type { Binding } from './widget/bindings.ts';
export { Box } from './widget/box.ts';
export type { Clock } from './widget/clock.ts';
export type { Description } from './widget/description.ts';
export { type Dispose, Emitter, type UiEvent } from './widget/emitter.ts';
export type { KeyEvent, MouseEvent, PasteEvent, WidgetEvents } from './widget/events.ts';
export type { Host, OpenOptions } from './widget/host.ts';
export { load } from './widget/load.ts';
export type { Property } from './widget/properties.ts';
export type { SelectableText, TextRun } from './widget/selectable.ts';
export { Text, type TextProps } from './widget/text.ts';
export { type Properties, Widget, type WidgetProps } from './widget/widget.ts';
export { withProperties } from './widget/with-properties.ts';
