// How costs grow with the size of the work.
import { Box, MemoryDevice, Text, themes, wrapText } from 'mullion';
import { compareSizes, startApp } from './frame-cost.mjs';
import { range } from './scenes.mjs';

const constant = { sizes: [1000, 10_000], repeats: 2000, limit: 1.5 };
const linear = (small, repeats) => ({ sizes: [small, 10 * small], repeats, limit: 12 });

/** Rows of 50 texts, all of them on a screen that is just large enough. */
function sheet(count) {
  const texts = range(count).map(
    (index) => new Text({ content: `${100 + (index % 900)}`, fg: 1 + (index % 6) }),
  );
  const rows = range(count / 50).map(
    (row) =>
      new Box({ flexDirection: 'row', gap: 1, children: texts.slice(row * 50, row * 50 + 50) }),
  );
  return {
    texts,
    root: new Box({ children: rows }),
    device: new MemoryDevice({ width: 200, height: rows.length }),
  };
}

compareSizes('changing one text among so many widgets', constant, (count) => {
  const { texts, root, device } = sheet(count);
  const app = startApp(root, { device });
  return (step) => {
    texts[(step * 37) % count].content = `${100 + (step % 899)}`;
    app.flush();
  };
});

compareSizes('mounting, painting and unmounting so many widgets', linear(1000, 2), (count) => {
  const { root, device } = sheet(count);
  return () => startApp(root, { device }).exit();
});

compareSizes('a full repaint of so many widgets', linear(1000, 6), (count) => {
  const { root, device } = sheet(count);
  const app = startApp(root, { device });
  return (step) => {
    app.theme = step % 2 ? themes.dark : themes.light;
    app.flush();
  };
});

const prose = (bytes) => Buffer.alloc(bytes, 'slow query on 注文 🚀 ').toString();

compareSizes('wrapping a line of so many bytes', linear(1_000_000, 1), (bytes) => {
  const line = prose(bytes);
  return () => wrapText(line, 80);
});

compareSizes('pasting so many bytes', linear(1_000_000, 1), (bytes) => {
  const { device } = startApp(new Box());
  const paste = Buffer.from(`\x1b[200~${prose(bytes)}\x1b[201~`);
  return () => {
    for (let start = 0; start < paste.length; start += 4096)
      device.send(paste.subarray(start, start + 4096));
  };
});
