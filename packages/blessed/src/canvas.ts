import type { Size } from '@mullion/core';
import type { Element } from './library.ts';

/** The base of blessed-contrib's charts. It makes its bitmap, blank, each time that it is attached. */
interface Canvas extends Element {
  canvasSize: Size;
  readonly ctx?: unknown;
  /** An LCD's digits, which hold on to the bitmap that they were made for. */
  segment16?: unknown;
  calcSize(): void;
}

type Method = (...values: unknown[]) => unknown;

/** Each of these draws the whole chart anew, except that markers add up. */
const DRAWING_METHODS = [
  'setData',
  'update',
  'setPercent',
  'setStack',
  'setGauges',
  'setDisplay',
  'clearMarkers',
  'addMarker',
];

/** One braille cell. A bitmap that is smaller throws. */
const SMALLEST: Size = { width: 2, height: 4 };

/** Makes a chart of blessed-contrib follow its size, which by itself it never does. */
export function keepFitted(element: Element): void {
  if (!('calcSize' in element)) return;

  const canvas = element as Canvas;
  const methods = canvas as unknown as Record<string, Method>;
  const names = DRAWING_METHODS.filter((name) => name in canvas);
  const sizeNow = (): string => `${canvas.width}x${canvas.height}`;
  let fittedTo = '';
  let drawings: (() => unknown)[] = [];

  const calcSize = canvas.calcSize.bind(canvas);
  canvas.calcSize = () => {
    calcSize();
    fittedTo = sizeNow();
    const { width, height } = canvas.canvasSize;
    if (width <= 0 || height <= 0) canvas.canvasSize = SMALLEST;
  };

  for (const name of names) {
    const method = methods[name]!.bind(canvas);
    methods[name] = (...values) => {
      const result = method(...values);
      if (name !== 'addMarker') drawings = [];
      drawings.push(() => method(...values));
      return result;
    };
  }

  const render = canvas.render.bind(canvas);
  canvas.render = () => {
    // A bare canvas keeps its bitmap, as nothing here could draw it again.
    if (!canvas.ctx || (names.length > 0 && fittedTo !== sizeNow())) {
      const kept = drawings;
      drawings = [];
      canvas.segment16 = undefined;
      canvas.emit('attach');
      for (const draw of kept) draw();
      drawings = kept;
    }
    return render();
  };
}
