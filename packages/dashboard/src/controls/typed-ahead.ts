import { type App, Box } from '@mullion/core';

/** Opens something whose code has yet to load. Keys that are typed meanwhile are for it, and so they wait. */
export async function openWhenLoaded<Loaded>(
  app: App,
  loading: Promise<Loaded>,
  open: (loaded: Loaded) => Promise<void>,
): Promise<void> {
  const keys: string[] = [];
  const cover = new Box({ focusable: true });
  cover.on('key', (event) => {
    keys.push(event.key);
    event.stopPropagation();
  });
  void app.open(cover);

  const loaded = await loading.finally(() => app.close(cover));
  if (!app.running) return;

  const closed = open(loaded);
  for (const key of keys) app.press(key);
  await closed;
}
