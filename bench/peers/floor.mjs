// No framework: each frame writes a string made ahead of time. The cost of Node and the pty alone.
import { load, marker, ROWS } from '../scenes.mjs';

const scene = load(process.argv[2]);
const put = ([slot, text]) => {
  const { x, y, width } = scene.origin(slot);
  return text
    .split('\n')
    .map((line, row) => `\x1b[${y + row + 1};${x + 1}H\x1b[${width}X${line}`)
    .join('');
};
const scrollIn = ([[, text]]) => `\x1b[1;48r\x1b[48H\n${text.split('\n').at(-1)}\x1b[r`;
const frames = scene.script.map(
  (changes, frame) =>
    (scene.layout === 'block' && frame > 0 ? scrollIn(changes) : changes.map(put).join('')) +
    `\x1b[${ROWS}H${marker(frame)}`,
);

let frame = 0;
process.stdin
  .setRawMode(true)
  .on('data', (keys) => keys.includes('n') && process.stdout.write(frames[++frame]));
process.stdout.write(`\x1b[?1049h${frames[0]}`);
