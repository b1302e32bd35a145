import { Screen, themes } from '@mullion/core';
import { expect, test } from 'vitest';
import { toSvg } from '../src/svg/to-svg.ts';

function svgOf(draw, options) {
  const screen = new Screen({ width: 32, height: 5 });
  draw(screen.view);
  return toSvg(screen, options);
}

test('text and the label stay text', () => {
  const svg = svgOf((view) => view.write('</text><script>&amp;'), { label: '<b>\x00' });
  expect(svg).toContain('>&lt;/text&gt;&lt;script&gt;&amp;amp;</text>');
  expect(svg).toContain('<title>&lt;b&gt;\ufffd</title>');
});

test('a colour in a theme cannot add markup', () => {
  const theme = { ...themes.dark, background: '#123"/><script>', text: '"><script>' };
  expect(svgOf(() => {}, { theme })).not.toContain('script');
});

test('each run of text is held to its cells', () => {
  const svg = svgOf((view) => view.write('ab c  de日f'));
  expect(svg.match(/<text.*/g)).toEqual([
    '<text x="0" y="14" textLength="36">ab c</text>',
    '<text x="54" y="14" textLength="18">de</text>',
    '<text x="81" y="14" text-anchor="middle">日</text>',
    '<text x="94.5" y="14" text-anchor="middle">f</text>',
  ]);
});

test('every line, block and braille character is a shape', () => {
  const codes = [...Array(0xa0).keys()].map((n) => 0x2500 + n).concat([0x2801, 0x28ff]);
  for (const char of codes.map((code) => String.fromCharCode(code))) {
    expect(svgOf((view) => view.write(char)).match(/<text|<path/g), char).toEqual(['<path']);
  }
});

test('a box is four bars, however long its sides', () => {
  expect(svgOf((view) => view.color('#ff0000').draw())).toContain(
    '<path fill="#ff0000" d="M4 8h1v73H4zM4 8h280v1H4zM283 8h1v73H283zM4 80h280v1H4z"/>',
  );
});

test('braille dots are where their bits say', () => {
  expect(svgOf((view) => view.write('⢁'))).toContain('d="m2.25 2.25h0m4.5 13.5h0"');
});

test('inverse text and palette colours take the colours of the theme', () => {
  const svg = svgOf((view) => view.color(208).style({ inverse: true }).write('ab'), {
    theme: themes.light,
  });
  expect(svg).toContain('<path fill="#ff8700" d="M0 0h18v18H0z"/>');
  expect(svg).toContain(`fill="${themes.light.background}">ab<`);
});
