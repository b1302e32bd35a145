// How the cost of editing grows with the length of the text.
import { TextArea, TextInput } from 'mullion/widgets';
import { compareSizes, startApp } from './frame-cost.mjs';

const linear = { sizes: [1_000_000, 10_000_000], repeats: 1, limit: 12 };

const prose = (bytes) => Buffer.alloc(bytes, 'slow query on 注文 🚀 ').toString();

for (const Field of [TextInput, TextArea]) {
  compareSizes(`pasting a line of so many bytes into a ${Field.name}`, linear, (bytes) => {
    const field = new Field();
    const app = startApp(field);
    const paste = Buffer.from(`\x1b[200~${prose(bytes)}\x1b[201~`);

    return () => {
      field.value = '';
      app.device.send(paste);
      app.flush();
    };
  });

  // The value is one string, so each key copies it. Nothing else may grow with it.
  compareSizes(`a key in a ${Field.name} of so many bytes`, { ...linear, repeats: 10 }, (bytes) => {
    const app = startApp(new Field({ value: prose(bytes) }));

    return () => {
      app.device.send('x');
      app.flush();
    };
  });
}
