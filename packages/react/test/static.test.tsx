import * as widgets from '@mullion/widgets';
import fc from 'fast-check';
import { createContext, StrictMode, Suspense, use, useEffect, useState } from 'react';
import { expect, test } from 'vitest';
import { seeded } from '../../core/test/seeded.ts';
import { Box, component, Static, Text, useApp, useKey } from '../src/index.ts';
import { deferred, show } from './show.tsx';

const Markdown = component(widgets.Markdown);
const INLINE = { mode: 'inline', width: 12, height: 4 };
const line = (item) => <Text>{item}</Text>;
const everything = (term) => [...term.scrollback(), ...term.lines()].filter(Boolean);

test('each item is in the terminal once and in order, however they arrive', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(7), { minLength: 1, maxLength: 6 }), async (batches) => {
      let items = ['first'];
      const page = () => (
        <StrictMode>
          <Text>live</Text>
          <Static items={items}>{line}</Static>
        </StrictMode>
      );
      const { term, render } = await show(page(), INLINE);
      for (const length of batches) {
        items = [...items, ...Array.from({ length }, (_, at) => `item ${items.length + at}`)];
        await render(page());
      }
      expect(everything(term)).toEqual([...items, 'live']);
      await term.close();
    }),
    seeded(20),
  );
});

test('an item is any element, has its context, and is unmounted once it is printed', async () => {
  const Name = createContext('');
  const log = [];
  function Card({ index }) {
    useEffect(() => () => log.push(index), [index]);
    return (
      <Box border="round" width={9}>
        <Markdown content={`**${use(Name)}** ${index}`} />
      </Box>
    );
  }
  const { term } = await show(
    <Name value="card">
      <Static items={['a', 'b']}>{(_, index) => <Card index={index} />}</Static>
    </Name>,
    INLINE,
  );
  const card = (index) => ['╭───────╮', `│card ${index} │`, '╰───────╯'];
  expect([everything(term), log]).toEqual([
    [...card(0), ...card(1)],
    [0, 1],
  ]);
});

test('a list that is emptied or has a new key begins again, and an empty item takes no line', async () => {
  const list = (items, key) => (
    <Static key={key} items={items}>
      {(item) => item && line(item)}
    </Static>
  );
  const { term, render } = await show(list(['a', 'b']), { ...INLINE, height: 8 });
  for (const next of [list([]), list([null]), list([null, 'c']), list(['d'], 'new')])
    await render(next);
  expect(term.text().trimEnd()).toBe('a\nb\nc\nd');
});

test('an item that suspends is printed when it is ready', async () => {
  const { promise, resolve } = deferred();
  const Later = ({ item }) => line(typeof item === 'string' ? item : use(item));
  const list = (items) => (
    <Suspense fallback={line('wait')}>
      <Static items={items}>{(item) => <Later item={item} />}</Static>
    </Suspense>
  );
  const { term, render } = await show(list(['a']), INLINE);
  await render(list(['a', promise, 'c']));
  expect(everything(term)).toEqual(['a', 'wait']);

  resolve('b');
  await term.waitForText('c');
  expect(everything(term)).toEqual(['a', 'b', 'c']);
});

test.each(['inline', 'fullscreen'])(
  'an item added just before the end is kept (%s)',
  async (mode) => {
    function Job() {
      const app = useApp();
      const [items, setItems] = useState(['begun']);
      useKey('q', () => {
        setItems([...items, 'ended']);
        app.exit();
      });
      return <Static items={items}>{line}</Static>;
    }
    const { term } = await show(<Job />, { ...INLINE, mode });
    await term.press('q');
    expect(everything(term)).toEqual(['begun', 'ended']);
  },
);
