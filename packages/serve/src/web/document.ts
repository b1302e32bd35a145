import { themes } from '@mullion/core';
import type { PageSettings } from './messages.ts';

interface Parts {
  readonly title: string;
  readonly importMap: string;
  readonly settings: PageSettings;
  /** URLs. */
  readonly script: string;
  readonly styles: string;
  readonly font: string;
}

const { text, background, surface, border, accent } = themes.dark;

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
<path d="M2 2h12v12H2zM7 2v12M7 8h7" fill="none" stroke="${accent}" stroke-width="2"/></svg>`;

const STYLE = `
html, body { height: 100%; margin: 0; overflow: hidden; color-scheme: dark }
body { background: ${background}; color: ${text} }
#screen { position: fixed; inset: 4px }
#screen .xterm-viewport { background: none; overflow: hidden }
.disconnected #screen { opacity: 0.35 }
#notice {
  position: fixed; z-index: 20; top: 24px; left: 50%; transform: translateX(-50%);
  padding: 10px 16px; border: 1px solid ${border}; border-radius: 8px;
  background: ${surface}; font: 15px/1.8 system-ui, sans-serif;
}
#notice button {
  margin-left: 12px; padding: 0 12px; border: 0; border-radius: 5px; cursor: pointer;
  background: ${accent}; color: ${background}; font: inherit;
}`;

function escaped(plain: string): string {
  return plain.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function documentOf({ title, importMap, settings, script, styles, font }: Parts): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<link rel="stylesheet" href="${styles}">
<style>
@font-face { font-family: Braille; src: url("${font}"); unicode-range: U+2800-28FF; font-weight: 1 1000 }
${STYLE}
</style>
<script type="importmap">${importMap}</script>
<script type="module" src="${script}"></script>
<main id="screen" data-settings="${escaped(JSON.stringify(settings))}"></main>
<div id="notice" role="status"><span>Connecting…</span><button hidden>Reconnect</button></div>
</html>
`;
}
