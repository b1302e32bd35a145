import { themes } from '@mullion/core';

const { text, muted, background, surface, border, accent, warning, danger } = themes.dark;

const STYLE = `
html, body { height: 100%; margin: 0; overflow: hidden; overscroll-behavior: none; color-scheme: dark }
body {
  background: ${background}; color: ${text}; font: 15px/1.6 system-ui, sans-serif;
  --normal: ${accent}; --warning: ${warning}; --danger: ${danger}; --disconnected: ${muted};
}
[hidden] { display: none !important }
button { padding: 2px 12px; border: 0; border-radius: 5px; cursor: pointer; background: ${accent}; color: ${background}; font: inherit }
#screen { position: fixed; inset: 4px }
#screen .xterm-viewport { background: none; overflow: hidden }
.disconnected #screen { opacity: 0.35 }
#notice {
  position: fixed; z-index: 20; top: 24px; left: 50%; transform: translateX(-50%);
  width: max-content; max-width: calc(100% - 64px); overflow-wrap: anywhere;
  padding: 10px 16px; border: 1px solid ${border}; border-radius: 8px; background: ${surface};
}
#notice button { margin-left: 12px }
#sign-in { position: fixed; inset: 0; z-index: 30; padding: 12vh max(20px, 50% - 16em); background: ${background} }
#sign-in h1 { font-size: 22px }
#sign-in div { display: flex; gap: 8px }
#sign-in input { flex: 1; min-width: 0; padding: 6px 10px; border: 1px solid ${border}; border-radius: 5px; background: ${surface}; font-size: 16px }
#sign-in output { display: block; margin-top: 12px; color: ${danger} }
#keys { display: none }
@media (pointer: coarse) {
  #screen { bottom: 48px }
  #keys { display: flex; position: fixed; inset: auto 4px 4px; height: 40px; gap: 4px }
  #keys button { flex: 1; padding: 0; background: ${surface}; color: ${text}; touch-action: manipulation }
}`;

function escaped(plain: string): string {
  return plain.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function documentOf(title: string, script: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}
</style>
<main id="screen"></main>
<nav id="keys" aria-label="Keys"></nav>
<div id="notice" role="status" hidden><span></span><button hidden></button></div>
<form id="sign-in">
<h1>This page needs its token</h1>
<p>The token is missing or wrong. Open the whole URL that the server printed, or paste it here. If someone sent you
this link, ask them for that URL. This browser will remember the token.</p>
<div><input type="password" aria-label="URL or token" placeholder="URL or token" autocomplete="off" required><button>Open</button></div>
<output role="alert" hidden></output>
</form>
<script type="module">${script}</script>
</html>
`;
}
