import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { WebglAddon } from '@xterm/addon-webgl';
import { type ITheme, Terminal } from '@xterm/xterm';
import type { PageSettings } from '../web/messages.ts';

const FONT_SIZE = 15;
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
export async function openTerminal(parent: HTMLElement, limits: PageSettings): Promise<Terminal> {
  // A glyph is drawn once and kept, so its font must be there first. Without it, another will do.
  await document.fonts.load(`${FONT_SIZE}px Braille`, '⣿').catch(() => {});

  const { color, backgroundColor } = getComputedStyle(document.body);
  const terminal = new Terminal({
    allowProposedApi: true,
    fontFamily: FONTS,
    fontSize: FONT_SIZE,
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
