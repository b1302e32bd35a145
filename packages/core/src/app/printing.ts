import { type Device, innermost } from '../device/device.ts';
import type { Features } from '../output/features.ts';
import { printable, transcribeGrid, transcribeText, withReturns } from '../output/transcript.ts';
import type { Receiver } from '../route/routing.ts';
import { tallestScreen } from '../screen/grid.ts';
import type { Palette } from '../screen/palette.ts';
import type { Content } from '../text/content.ts';
import type { Host } from '../widget/host.ts';
import { Widget } from '../widget/widget.ts';
import { markCuts } from './cut-marks.ts';
import type { Printed } from './held-output.ts';
import { scriptOf, textOf } from './reader/script.ts';
import { Stage } from './stage.ts';

/** What printed lines are made for. */
interface Paper {
  readonly width: number;
  readonly palette: Palette;
  readonly features: Features;
}

/** What `app.print` was given, as lines. A widget is mounted for as long as that takes. */
export function transcribe(what: Content | Widget, host: Host & Receiver, paper: Paper): string {
  const { width, palette, features } = paper;
  if (!(what instanceof Widget)) return transcribeText(what, palette, features);

  const stage = new Stage(host, {
    invalidated() {},
    routeChanged() {},
    failed(_, error) {
      throw error;
    },
  });
  stage.printing = true;
  stage.focus.enabled = false;
  stage.painter.surface.palette = palette;
  stage.painter.surface.display = features;
  stage.resize(tallestScreen(width), true);

  try {
    stage.stack.open(what, 'base');
    return transcribeStage(stage, width, features);
  } finally {
    stage.stack.closeAll();
  }
}

/** All of a stage at its natural height. What is too tall for one screen is painted in several. */
export function transcribeStage(stage: Stage, width: number, features: Features): string {
  const page = tallestScreen(width);
  let text = '';

  stage.firstRow = 0;
  if (features.screenReader) {
    stage.resize(stage.natural ? page : stage.painter.area, stage.natural);
    stage.update();
    const lines = stage.stack.shown.flatMap(({ root }) => scriptOf(root.widget));
    return printable(textOf(lines), features.charset);
  }

  do {
    stage.resize(page, true);
    stage.update();
    if (stage.printing) markCuts(stage);
    text += transcribeGrid(stage.painter.screen, features);
    stage.firstRow += page.height;
  } while (stage.firstRow < stage.contentHeight);
  return text;
}

/** Writes to a device on which no app is drawn. */
export function printOn(device: Device, { text, stream }: Printed): void {
  if (innermost(device).print) device.print?.(text, stream);
  else device.write(Buffer.from(device.interactive ? withReturns(text) : text));
}
