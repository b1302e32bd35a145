import type { App, Widget } from '@mullion/core';
import type { Transcript } from '../transcript.ts';
import { FrameCosts } from './frame-costs.ts';
import { Inspector } from './inspector.ts';

interface InspectorOptions {
  readonly transcript: Transcript;
  /** Whether it is open from the start. */
  readonly open: boolean;
  readonly toggled: (open: boolean) => void;
}

/** Makes F12 open and close an inspector over an app. */
export function attachInspector(app: App, { transcript, open, toggled }: InspectorOptions): void {
  const costs = new FrameCosts();
  const layers = new Set<Widget>();
  const roots = (): Widget[] => [app.root, ...layers];
  let inspector: Inspector | undefined;

  // An app does not give out the widgets of its layers, so they are noted as they open.
  const openLayer = app.open.bind(app);
  app.open = <Result>(...args: Parameters<App['open']>) => {
    const result = openLayer<Result>(...args);
    layers.add(args[0]);
    return result.finally(() => layers.delete(args[0]));
  };

  async function show(): Promise<void> {
    inspector = new Inspector({ roots, costs, transcript });
    toggled(true);
    await openLayer(inspector, { layer: 'popup', anchor: { x: 0, y: 0 } });

    inspector = undefined;
    if (app.running) toggled(false);
  }

  app.bind('f12', () => (inspector ? app.close(inspector) : show()), { description: 'inspector' });
  app.on('frame', (frame) => (inspector ? inspector.sawFrame(frame) : costs.add(frame)));
  if (open) app.once('frame', () => app.after(0, show));
}
