// Types that are public only because a public signature names them.

export type { ReactAppOptions } from './create-app.ts';
export type { SourceState } from './hooks.ts';
export type { ModalProps, PopupProps } from './layers.ts';
export type {
  ComponentOf,
  EventHandlerProps,
  EventsOf,
  ListenerEvent,
  PropsOf,
  PropsOfClass,
  WidgetOrElement,
  WithElementFields,
  WithElements,
} from './props.ts';
export type { StaticProps } from './static.ts';
export type { KeyOptions } from './use-key.ts';
