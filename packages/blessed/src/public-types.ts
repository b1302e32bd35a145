// Where @types/blessed is not installed, each of these is `any`: the build excuses this import.
import type { Widgets } from 'blessed';

export type BlessedScreen = Widgets.Screen;
export type BlessedNode = Widgets.Node;
export type BlessedBox = Widgets.BoxElement;
export type BlessedBoxOptions = Widgets.BoxOptions;
