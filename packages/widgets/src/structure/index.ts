export { Grid, type GridProps } from './grid.ts';
export type { GridPlacement } from './grid-placement.ts';
export { ScrollView, type ScrollViewProps } from './scroll-view.ts';
export { Split, type SplitProps } from './split.ts';
export { type Tab, Tabs, type TabsProps } from './tabs.ts';
export type { Track } from './tracks.ts';
export { isZoomed, toggleZoom } from './zoom.ts';
