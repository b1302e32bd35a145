// What more output costs an inline app, after 50 lines and after 5,000.
import { MemoryDevice, renderToString, Text } from 'mullion';
import { Markdown } from 'mullion/widgets';
import { compareSizes, startApp } from './frame-cost.mjs';

const REPLY = [
  '## Step N',
  '',
  'Line N has **bold** words, `code` and a [link](https://example.com/N).',
  '',
  '- the first point',
  '- the second point',
  '',
  '```js',
  'const step = N;',
  '```',
  '',
];

/** What each document starts with, and its line of a number. */
const DOCUMENTS = {
  'a reply of mixed blocks': ['', (n) => REPLY[n % REPLY.length].replaceAll('N', n)],
  'one paragraph': ['', (n) => `line ${n} of a paragraph with *no* end`],
  'one list': ['', (n) => `- item ${n} of a list with *no* end`],
  'one code block': ['```js\n', (n) => `const line${n} = compute(${n});`],
  'one table': ['| n | text |\n|---|---|\n', (n) => `| ${n} | a row of a table |`],
};

const WAYS = {
  appending: (markdown, text) => markdown.append(text),
  'setting `content`': (markdown, text) => (markdown.content += text),
};

const CHUNK = 4;

/** Fifty lines fill this window even as one paragraph, so both sizes have as many rows to paint. */
const inline = () => ({ mode: 'inline', device: new MemoryDevice({ width: 80, height: 24 }) });

compareSizes(
  'printing after so many lines',
  { sizes: [50, 5000], repeats: 40, limit: 2 },
  (lines) => {
    const app = startApp(new Text({ content: 'live' }), inline());
    const print = () => {
      app.print(new Text({ content: 'a line that is done' }));
      app.flush();
    };

    for (let line = 0; line < lines; line++) print();
    return print;
  },
);

for (const [way, add] of Object.entries(WAYS)) {
  for (const [name, [start, line]] of Object.entries(DOCUMENTS)) {
    const options = { sizes: [50, 5000], repeats: 40, limit: 2 };

    compareSizes(`${way} to ${name} of so many lines`, options, (lines) => {
      const markdown = new Markdown({ content: start });
      const app = startApp(markdown, inline());
      let count = 0;
      let pending = '';

      while (count < lines) {
        markdown.append(`${line(count++)}\n`);
        if (count % 10 === 0) app.flush();
      }
      return () => {
        if (pending.length < CHUNK) pending += `${line(count++)}\n`;
        add(markdown, pending.slice(0, CHUNK));
        pending = pending.slice(CHUNK);
        app.flush();
      };
    });
  }
}

/** Texts in which marked would search all the rest again and again: a start, a line, and an end. */
const PASTED = {
  'a log with unclosed emphasis': ['', 'INFO _last_seen set with _id ok\n', '_done_'],
  'a log in a list item': ['- ', 'INFO the job is done\n', ''],
};

for (const [name, [start, line, end]] of Object.entries(PASTED)) {
  compareSizes(
    `Markdown of ${name}, of so many lines`,
    { sizes: [300, 3000], repeats: 2, limit: 12 },
    (lines) => {
      const content = start + line.repeat(lines) + end;
      return () => renderToString(new Markdown({ content }), { height: 24 });
    },
  );
}
