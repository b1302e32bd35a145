import { App, Box, Text } from 'mullion';

let count = 0;

const counter = new Text({ content: 'Count: 0' });
const hint = new Text({ content: 'space count  q quit', fg: 'muted' });
const card = new Box({
  title: 'Hello',
  border: 'round',
  paddingInline: 1,
  children: [counter, hint],
});

const app = new App({
  root: new Box({ alignItems: 'center', justifyContent: 'center', children: [card] }),
});

// Setting a property is all that it takes to update the screen.
app.bind('space', () => {
  counter.content = `Count: ${++count}`;
});
app.bind('q', () => app.exit());

await app.run();
