import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { WebglAddon } from '@xterm/addon-webgl';
import { type ITheme, Terminal } from '@xterm/xterm';
import type { PageSettings } from '../web/messages.ts';
import { openLink } from './tab.ts';

const FONT_SIZE = 15;
/** A phone is held closer, and needs the columns. */
const PHONE_FONT_SIZE = 13;
const PHONE = '(max-width: 500px), (max-height: 500px) and (pointer: coarse)';
const FONTS = 'Braille, Menlo, "DejaVu Sans Mono", "Cascadia Mono", Consolas, monospace';

const PALETTE: ITheme = {
  black: '#1c212b',
  red: '#f0717d',
  green: '#6fcf8f',
  yellow: '#ebc06b',
  blue: '#7f9ff5',
  magenta: '#c592f0',
  cyan: '#5cc4e8',
  white: '#d5dae3',
  brightBlack: '#838da0',
  brightRed: '#ff949d',
  brightGreen: '#93e6ad',
  brightYellow: '#f7d694',
  brightBlue: '#a3bbff',
  brightMagenta: '#dab3fa',
  brightCyan: '#8adcf5',
  brightWhite: '#ffffff',
};

/** A terminal that fills an element, up to the server's limits. */
export async function openTerminal(
  parent: HTMLElement,
  brailleFont: ArrayBuffer,
  limits: PageSettings,
): Promise<Terminal> {
  // A glyph is drawn once and kept, so its font must be there first. Without it, another will do.
  const font = new FontFace('Braille', brailleFont, {
    unicodeRange: 'U+2800-28FF',
    weight: '1 1000',
  });
  await font.load().then(
    () => document.fonts.add(font),
    () => {},
  );

  const { color, backgroundColor } = getComputedStyle(document.body);
  const terminal = new Terminal({
    allowProposedApi: true,
    fontFamily: FONTS,
    fontSize: matchMedia(PHONE).matches ? PHONE_FONT_SIZE : FONT_SIZE,
    linkHandler: {
      activate: (_event, url) => openLink(url),
      hover: (_event, url) => parent.setAttribute('title', url),
      leave: () => parent.removeAttribute('title'),
    },
    macOptionClickForcesSelection: true,
    scrollback: 0,
    theme: { ...PALETTE, foreground: color, background: backgroundColor },
  });
  const fitter = new FitAddon();
  terminal.loadAddon(fitter);
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = '11';
  terminal.open(parent);

  const fit = (): void => {
    const { cols = 0, rows = 0 } = fitter.proposeDimensions() ?? {};
    if (cols > 0 && rows > 0)
      terminal.resize(Math.min(cols, limits.maxWidth), Math.min(rows, limits.maxHeight));
  };
  drawWithWebgl(terminal, fit);
  fit();
  new ResizeObserver(fit).observe(parent);
  return terminal;
}

/** WebGL draws lines and blocks to fit their cells. Without it they come from the font. */
function drawWithWebgl(terminal: Terminal, cellsChanged: () => void): void {
  try {
    const webgl = new WebglAddon();
    webgl.onContextLoss(() => {
      webgl.dispose();
      cellsChanged();
    });
    terminal.loadAddon(webgl);
  } catch {
    // xterm.js goes on drawing with elements.
  }
}
