import { useState } from 'react';
import { expect, test } from 'vitest';
import { FullScreen, Text, useKey } from '../src/index.ts';
import { TextInput } from '../src/widgets.ts';
import { show } from './show.tsx';

function Details() {
  const [count, setCount] = useState(0);
  useKey('n', () => setCount(count + 1));
  return <Text key={count}>details {count}</Text>;
}

function Home() {
  const [open, setOpen] = useState(false);
  const [count, setCount] = useState(0);
  useKey('f2', () => setOpen(true));
  useKey('f3', () => setCount(count + 1));

  return (
    <>
      <Text>home {count}</Text>
      <TextInput />
      {open && (
        <FullScreen onClose={() => setOpen(false)}>
          <Details />
          <Text>footer</Text>
        </FullScreen>
      )}
    </>
  );
}

test.each(['fullscreen', 'inline'])(
  'a FullScreen covers a %s app, which takes no keys and keeps its state',
  async (mode) => {
    const { term, rows } = await show(<Home />, { mode });
    await term.press('a', 'f3', 'f2', 'n', 'f3', 'b');
    expect(rows()).toEqual(['details 1', 'footer']);

    await term.press('escape', 'n');
    expect(rows().map((row) => row.trim())).toEqual(['home 1', 'an']);
  },
);
