import { escapeHtml, inks } from './html.ts';

/** One failed test's part of the page. */
export interface Section {
  /** Letters and digits alone. */
  readonly id: string;
  readonly file: string;
  readonly name: string;
  readonly html: string;
}

const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #232a36; --muted: #636d7e;
  --line: #d9dde5; --bad: #c62b3c; --link: #4257c9 }
@media (prefers-color-scheme: dark) { :root { --page: #0b0d12; --card: #1a1f29; --text: #d5dae3;
  --muted: #8b95a7; --line: #2e3645; --bad: #f0717d; --link: #7f9ff5 } }
body { margin: 0 auto; padding: 24px; max-width: 1600px; font: 15px/1.5 system-ui, sans-serif;
  background: var(--page); color: var(--text) }
h1 { margin: 0; font-size: 24px }
h2 { margin: 0; font-size: 19px; overflow-wrap: anywhere }
h3 { margin: 24px 0 8px; font-size: 15px }
a { color: var(--link) }
p { margin: 4px 0 }
.muted, time { color: var(--muted) }
article { margin-top: 24px; padding: 20px 24px; border: 1px solid var(--line); border-radius: 8px;
  background: var(--card) }
section + section { margin-top: 24px; border-top: 1px solid var(--line) }
pre, .tree { margin: 0; font: 13px/1.5 'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace }
.text { padding: 10px 14px; max-height: 32em; overflow: auto; border-radius: 6px;
  background: var(--page); white-space: pre-wrap; overflow-wrap: anywhere }
.error { margin-top: 12px; border-left: 3px solid var(--bad) }
.screen { box-sizing: border-box; width: fit-content; max-width: 100%; padding: .7em; overflow-x: auto;
  border: 1px solid var(--line); border-radius: 6px; line-height: 1.15; font-variant-ligatures: none;
  background: ${inks.background}; color: ${inks.text}; unicode-bidi: bidi-override }
.screen i { display: inline-block; width: 1ch; height: 1.15em; vertical-align: top; font-style: inherit }
.screen i.wide { width: 2ch; text-align: center }
mark { color: inherit; background: #f0717d40; outline: 1px solid #f0717d }
.screens { display: flex; flex-wrap: wrap; gap: 16px; margin: 8px 0; padding: 0; list-style: none }
.screens > * { margin: 0; max-width: 100% }
.caption { width: 0; min-width: max(100%, 12em); margin-bottom: 4px; font-size: 13px; overflow-wrap: anywhere }
.timeline li { display: flex; flex-direction: column; justify-content: end }
.timeline .screen { font-size: 9px }
.timeline li:last-child .screen { border-color: var(--bad) }
input:checked ~ .timeline .screen { font-size: 13px }
.tree ul { margin: 0 0 0 .5ch; padding-left: 2ch; border-left: 1px solid var(--line) }
.tree, .tree ul { list-style: none }
.tree { padding: 0; max-height: 40em; overflow: auto; overflow-wrap: anywhere }
`;

/** The whole report. It has no script, and its policy lets it load nothing. */
export function page(sections: readonly Section[]): string {
  const sorted = sections.toSorted((a, b) => a.file.localeCompare(b.file));
  const title = sections.length === 1 ? '1 test failed' : `${sections.length} tests failed`;
  const links = sorted.map(
    ({ id, file, name }) =>
      `<li><a href="#${id}">${escapeHtml(name)}</a> <span class="muted">${escapeHtml(file)}</span></li>`,
  );

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${sections.length > 1 ? `<nav><ol>${links.join('\n')}</ol></nav>` : ''}
${sorted.map(({ html }) => html).join('\n')}
</html>
`;
}
