// Types that are public only because a public signature names them.

export type { RenderOptions } from './app/render-to-string.ts';
export type { NumberRange, ObjectShape, RuleValue } from './checks/is.ts';
export type { MemoryDeviceOptions } from './device/memory-device.ts';
export type { ProcessDeviceOptions } from './device/process-device.ts';
export type { StreamDeviceOptions } from './device/stream-device.ts';
export type { KeyInput, MouseButton, MouseInput, PasteInput } from './input/events.ts';
export type { Placement } from './layout/anchor.ts';
export type { Align, Distribute, LayoutProps } from './layout/layout-props.ts';
export type { Environment } from './output/features.ts';
export type { ScreenOptions } from './screen/screen.ts';
export type {
  DrawOptions,
  PixelOptions,
  ScopeOptions,
  TextOverflow,
  WriteOptions,
} from './screen/view.ts';
export type { ColorRole, PlainColor } from './text/style.ts';
export type { WrapOptions } from './text/wrap.ts';
export type { BindOptions, InputTarget, KeyHandler } from './widget/bindings.ts';
export type { CommonProps } from './widget/common-props.ts';
export type { EventOf, NoDetails } from './widget/emitter.ts';
export type { InputEvents, MouseDetails, RoutedEvent } from './widget/events.ts';
export type { LoadTask } from './widget/load.ts';
export type { PropertyEffect, PropertyTable } from './widget/properties.ts';
export type {
  PropertyValue,
  PropertyValues,
  WidgetClass,
  WidgetClassWith,
} from './widget/with-properties.ts';
