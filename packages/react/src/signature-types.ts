// Types that are public only because a public signature names them.

export type { ReactAppOptions } from './create-app.ts';
export type { SourceState } from './hooks.ts';
export type { ModalProps, PopupProps } from './layers.ts';
export type {
  ComponentOf,
  EventFrom,
  EventsOf,
  Handlers,
  InFields,
  OrElement,
  PropsOf,
  PropsOfClass,
  WithElements,
} from './props.ts';
export type { StaticProps } from './static.ts';
export type { KeyOptions } from './use-key.ts';
