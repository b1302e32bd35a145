import { transcribeGrid } from '../../output/transcript.ts';
import { transcribeStage } from '../printing.ts';
import type { Outlet, Wiring } from './outlet.ts';

/** A pipe or a dumb terminal gets the last frame alone, as plain text with no blank rows at its end. */
export function pipeOutlet({ stage, features, device, inline, write }: Wiring): Outlet {
  return {
    printsAtOnce: false,
    enter() {},
    frame() {},
    leave() {},
    lastFrame() {
      const text =
        inline || features.screenReader
          ? transcribeStage(stage, device.size().width, features)
          : transcribeGrid(stage.painter.screen, features);

      let end = text.length;
      while (text[end - 1] === '\n') end--;
      if (end > 0) write(Buffer.from(text.slice(0, end + 1)));
    },
  };
}
