import { renderToString } from 'mullion';
import { expect, test } from 'vitest';
import { MyWidget } from '../src/widgets/my-widget.ts';

test('the dot is lit while it is active', () => {
  const widget = new MyWidget({ label: 'ready' });
  expect(renderToString(widget, { width: 10, height: 1 })).toBe('○ ready');

  widget.active = true;
  expect(renderToString(widget, { width: 10, height: 1 })).toBe('● ready');
});

test('a label that does not fit ends in an ellipsis', () => {
  const widget = new MyWidget({ label: 'waiting for data' });
  expect(renderToString(widget, { width: 10, height: 1 })).toBe('○ waiting…');
});
