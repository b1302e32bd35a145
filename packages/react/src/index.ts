export { Box, component, Text } from './component.ts';
export { createApp } from './create-app.ts';
export { useAfter, useApp, useAppEvent, useEvery, useSize, useSource } from './hooks.ts';
export { FullScreen, Modal, Popup } from './layers.ts';
export type * from './signature-types.ts';
export { Static } from './static.ts';
export { useKey } from './use-key.ts';
