import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import { MemoryDevice } from '../device/memory-device.ts';
import { tallestScreen } from '../screen/grid.ts';
import { type Widget, widgetRule } from '../widget/widget.ts';
import { App, RUN_ONCE } from './app.ts';

export type RenderOptions = Options<{
  /** @defaultValue `80` */
  width: number;
  /** @defaultValue the widget's natural height */
  height: number;
}>;

const side = is.integer({ min: 0 });
const optionsRule = is.shape({ width: side, height: side });

/**
 * A widget as rows of plain text, each without the spaces at its end. It needs no terminal.
 *
 * @example renderToString(new Text({ content: 'one two' }), { width: 4 }); // 'one\ntwo'
 */
export function renderToString(root: Widget, options?: RenderOptions): string {
  check('renderToString: root', root, widgetRule);
  check('renderToString: options', options ?? {}, optionsRule);

  const width = options?.width ?? 80;
  const height = options?.height;
  const device = new MemoryDevice({ width, height: height ?? tallestScreen(width).height });
  const app = new App({ root, device, mode: height == null ? 'inline' : 'fullscreen' });

  app[RUN_ONCE]();
  return app.screen.lines().join('\n');
}
