import { type App, type Dispose, plainText } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { toast } from '@mullion/widgets';
import type { Panel } from '../panels/panel.ts';
import type { ControlOptions } from './options.ts';

/** A letter can take four bytes, and a file's name has 255. */
const MAX_STEM = 40;

/** Makes a file of the screen or of a panel's data, hands it to `save`, and tells the user how that went. */
export class Saver {
  readonly #app: App;
  readonly #save: ControlOptions['save'] & object;
  #dismiss: Dispose | undefined;

  constructor(app: App, save: ControlOptions['save'] & object) {
    this.#app = app;
    this.#save = save;
  }

  saveScreen(title: string | undefined): Promise<void> {
    const app = this.#app;
    return this.#keep(title, 'svg', async () => {
      const { toSvg } = await import('@mullion/testing/svg');
      app.flush();
      return toSvg(app.screen, { theme: app.theme, label: title });
    });
  }

  saveData(panel: Panel): Promise<void> {
    const { status } = panel.report();
    const isOld = status === 'failed' || status === 'stale';
    const warning = isOld
      ? `The panel is ${status === 'failed' ? 'failing' : status}, so this data is old.`
      : undefined;

    const make = async (): Promise<string> => {
      const text = (await import('./csv.ts')).toCsv(panel);
      if (text === undefined) throw new Error('The panel has no data.');
      return text;
    };
    return this.#keep(plainText(panel.title ?? ''), 'csv', make, warning);
  }

  async #keep(
    title: string | undefined,
    extension: string,
    make: () => Promise<string>,
    warning?: string,
  ): Promise<void> {
    const app = this.#app;
    const stamp = formatTime(app.clock.now(), 'local').replace(/[-:]/g, '').replace(' ', '-');
    const name = `${stemOf(title ?? '')}-${stamp}.${extension}`;
    this.#dismiss?.();

    try {
      const answer = await this.#save(name, await make());
      const saved = typeof answer === 'string' ? answer : name;
      const status = warning ? 'warning' : 'success';
      if (app.running)
        this.#dismiss = toast(app, warning ? `${saved}\n${warning}` : saved, {
          title: 'Saved',
          status,
        });
    } catch (error) {
      if (app.running)
        this.#dismiss = toast(app, messageOf(error), { title: 'Not saved', status: 'danger' });
    }
  }
}

/** A title may come from a server, so only its letters and digits are kept. */
function stemOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['mullion'];
  return [...words.join('-')].slice(0, MAX_STEM).join('');
}
