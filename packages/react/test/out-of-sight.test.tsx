import { Tabs } from '@mullion/widgets';
import { useState } from 'react';
import { expect, test } from 'vitest';
import { Box, component, Text, useKey } from '../src/index.ts';
import { show } from './show.tsx';

const Pages = component(Tabs);

function Page({ name, log }) {
  useKey('d', () => log.push(name), { description: `delete ${name}` });
  return <Text>{name}</Text>;
}

test('a component on a hidden tab takes no keys, and has no hints', async () => {
  const log = [];
  const tabs = ['a', 'b'].map((name) => ({ label: name, content: <Page name={name} log={log} /> }));
  const { app, term } = await show(<Pages tabs={tabs} />);

  await term.type('d]d');
  expect(log).toEqual(['a', 'b']);
  expect(app.bindings().map(({ description }) => description)).toEqual(['tabs', 'delete b']);
});

test('a component in a hidden box, or under a screen, takes no keys', async () => {
  const log = [];
  function Root() {
    const [visible, setVisible] = useState(false);
    useKey('v', () => setVisible(true));
    return (
      <Box visible={visible}>
        <Page name="a" log={log} />
      </Box>
    );
  }
  const { app, term } = await show(<Root />);

  await term.type('dvd');
  app.open(new Tabs(), { layer: 'screen' });
  app.press('d');
  expect(log).toEqual(['a']);
});
