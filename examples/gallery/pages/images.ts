import type { Pixels, Widget } from 'mullion';
import { Grid, Image } from 'mullion/widgets';
import { panel } from '../panel.ts';

const SIDE = 192;

export function imagesPage(): Widget {
  const data = colorWheel();
  const label = 'A colour wheel';

  return new Grid({
    columns: ['1fr', '1fr'],
    areas: ['contain cover', 'contain broken'],
    children: [
      new Image({ ...panel('Image'), id: 'contain', data, label }),
      new Image({ ...panel('Image'), id: 'cover', subtitle: 'cover', data, label, fit: 'cover' }),
      new Image({ ...panel('Image'), id: 'broken', data: Buffer.from('GIF89a'), label }),
    ],
  });
}

/** Hues around a disc that is white in the middle, on nothing. */
function colorWheel(): Pixels {
  const rgba = new Uint8ClampedArray(4 * SIDE * SIDE);

  for (let index = 0; index < SIDE * SIDE; index++) {
    const x = (2 * (index % SIDE)) / SIDE - 1;
    const y = (2 * Math.floor(index / SIDE)) / SIDE - 1;
    const radius = Math.hypot(x, y);
    const angle = Math.atan2(y, x);

    for (let channel = 0; channel < 3; channel++)
      rgba[4 * index + channel] = 255 - 115 * radius * (1 - Math.cos(angle - 2.1 * channel));
    rgba[4 * index + 3] = radius < 1 ? 255 : 0;
  }
  return { width: SIDE, height: SIDE, rgba };
}
