import { App, type AppOptions, Box, Text, themes } from 'mullion';
import { KeyHints, showHelp, Tabs, toggleZoom } from 'mullion/widgets';
import { chartsPage } from './pages/charts.ts';
import { dataPage } from './pages/data.ts';
import { figuresPage } from './pages/figures.ts';
import { fleetPage } from './pages/fleet.ts';
import { formsPage } from './pages/forms.ts';
import { imagesPage } from './pages/images.ts';
import { overlaysPage } from './pages/overlays.ts';
import { textPage } from './pages/text.ts';

const PAGES = {
  Charts: chartsPage,
  Figures: figuresPage,
  Data: dataPage,
  Text: textPage,
  Forms: formsPage,
  Overlays: overlaysPage,
  Fleet: fleetPage,
  Images: imagesPage,
};

/** Builds the gallery, without running it. Give it a device and a clock to run it in memory. */
export function createGallery(options?: Omit<AppOptions, 'root'>): App {
  const root = new Box();
  const app = new App({ ...options, root });

  const tabs = new Tabs({
    flex: 1,
    tabs: Object.entries(PAGES).map(([label, page]) => ({ label, content: page(app) })),
  });
  const themeName = new Text({ fg: 'muted', flexShrink: 0 });
  const footer = new Box({
    flexDirection: 'row',
    gap: 2,
    paddingInline: 1,
    children: [new KeyHints({ flex: 1 }), themeName],
  });
  root.children = [tabs, footer];

  const choices = Object.entries(themes);
  const current = (): number => choices.findIndex(([, theme]) => theme === app.theme);
  function nextTheme(): void {
    [themeName.content, app.theme] = choices[(current() + 1) % choices.length]!;
  }
  themeName.content = choices[current()]?.[0] ?? '';
  themeName.on('mouse', ({ action }) => action === 'click' && nextTheme());

  const digits = tabs.tabs.map((_, index) => `${index + 1}`);
  root.bind(digits, ({ key }) => (tabs.selectedIndex = digits.indexOf(key)), {
    description: 'page',
  });
  root.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' });
  app.bind(['t', 'f2'], nextTheme, { description: 'theme' });
  app.bind(['?', 'f1'], () => showHelp(app), { description: 'help' });
  app.bind('q', () => app.exit(), { description: 'quit' });
  return app;
}
