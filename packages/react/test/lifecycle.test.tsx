import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MemoryDevice } from '@mullion/core';
import { fromFunction } from '@mullion/dashboard';
import * as widgets from '@mullion/widgets';
import {
  Activity,
  StrictMode,
  Suspense,
  startTransition,
  use,
  useEffect,
  useState,
  useTransition,
  ViewTransition,
} from 'react';
import { describe, expect, test } from 'vitest';
import {
  Box,
  component,
  createApp,
  Modal,
  Text,
  useAfter,
  useApp,
  useEvery,
  useKey,
  useSize,
  useSource,
} from '../src/index.ts';
import { Boundary, deferred, show } from './show.tsx';

const TextInput = component(widgets.TextInput);
const Later = ({ promise }) => <Text>{use(promise)}</Text>;

function inMemory(element) {
  const device = new MemoryDevice({ width: 20, height: 2 });
  return { app: createApp(element, { device, mode: 'inline' }), device };
}

describe('concurrent React', () => {
  test('Suspense hides widgets, spans and layers, and brings them back as they were', async () => {
    const page = (promise) => (
      <Suspense fallback={<Text>wait</Text>}>
        <TextInput />
        {promise && <Later promise={promise} />}
        <Modal children={<TextInput />} />
      </Suspense>
    );
    const { term, render, rows } = await show(page());
    await term.type('kept');

    const { promise, resolve } = deferred();
    await render(page(promise));
    expect(rows()).toEqual(['wait']);

    resolve('ready');
    await term.waitForText('ready');
    await term.waitForText('kept');
  });

  test('Suspense works inside a Text', async () => {
    const { promise, resolve } = deferred();
    const { term, rows } = await show(
      <Text>
        it is <Suspense fallback="..." children={<Later promise={promise} />} />
      </Text>,
    );
    expect(rows()).toEqual(['it is ...']);
    resolve('late');
    await term.waitForText('it is late');
  });

  test('a transition keeps the old screen, and keys work meanwhile', async () => {
    const { promise, resolve } = deferred();
    function Pages() {
      const [next, setNext] = useState();
      const [pending, start] = useTransition();
      useKey('f2', () => start(() => setNext(promise)));
      return (
        <Suspense fallback={<Text>wait</Text>}>
          <TextInput />
          {next ? <Later promise={next} /> : <Text>old {pending && 'pending'}</Text>}
        </Suspense>
      );
    }
    const { term, rows } = await show(<Pages />);
    await term.press('f2', 'a');
    expect(rows()).toEqual(['a', 'old pending']);

    resolve('new');
    await term.waitForText('new');
  });

  test('a ViewTransition changes at once', async () => {
    function Pages() {
      const [page, setPage] = useState(0);
      useKey('n', () => startTransition(() => setPage(page + 1)));
      return (
        <>
          <ViewTransition children={<Text>page {page}</Text>} />
          <ViewTransition key={page} children={<Text>body {page}</Text>} />
        </>
      );
    }
    const { term } = await show(<Pages />);
    for (const page of [1, 2]) {
      await term.press('n');
      await term.waitForText(`body ${page}`);
    }
  });

  test('Activity keeps the state of what it hides', async () => {
    const page = (mode) => <Activity mode={mode} children={<TextInput />} />;
    const { term, render, rows } = await show(page('visible'));
    await term.type('kept');
    await render(page('hidden'));
    expect(rows()).toEqual(['']);
    await render(page('visible'));
    expect(rows()).toEqual(['kept']);
  });
});

describe('errors', () => {
  function Fragile({ at = 1 }) {
    const [count, setCount] = useState(0);
    useKey('x', () => setCount(count + 1));
    useAfter(10, () => setCount(count + 1));
    if (count >= at) throw new Error('broken');
    return <Text>whole</Text>;
  }
  const Page = (props) => <Box children={<Fragile {...props} />} />;
  const withStack = { stack: expect.stringMatching(/broken[\s\S]*at Fragile[\s\S]*at Page/) };

  test('a boundary shows one, and the app goes on', async () => {
    const { app, term, rows } = await show(<Boundary children={<Page />} />);
    await term.press('x');
    expect([rows(), app.running]).toEqual([['broken'], true]);
  });

  test.each([
    ['the first render', 0, ''],
    ['a key', 1, 'x'],
    ['a timer', 1, ''],
  ])('one from %s ends the app, with the components in its stack', async (_, at, keys) => {
    const { app, device } = inMemory(<Page at={at} />);
    const ended = app.run();
    if (keys) device.send(keys);
    await expect(ended).rejects.toMatchObject(withStack);
    expect(app.running).toBe(false);
  });

  test('a listener can take one from a handler, but not one that left nothing to show', async () => {
    function Careless() {
      useKey('h', () => {
        throw new Error('handler');
      });
      return <Page />;
    }
    const { app, device } = inMemory(<Careless />);
    const heard = [];
    app.on('error', (event) => {
      event.preventDefault();
      heard.push(event.error.message);
    });
    const ended = app.run();

    device.send('h');
    expect(app.running).toBe(true);
    device.send('x');
    await expect(ended).rejects.toMatchObject(withStack);
    expect(heard).toEqual(['handler', 'broken']);
  });

  test('one from a cleanup at exit is not lost', async () => {
    function Untidy() {
      useEffect(() => () => JSON.parse('{'), []);
    }
    const { app } = inMemory(<Untidy />);
    const ended = app.run();
    app.exit();
    await expect(ended).rejects.toThrow(SyntaxError);
  });
});

describe('the end', () => {
  test.each(['handler', 'effect'])('shows the state that a %s set just before', async (from) => {
    function Job() {
      const app = useApp();
      const [step, setStep] = useState('working');
      const finish = () => {
        setStep('done');
        app.exit();
      };
      useKey('x', from === 'handler' ? finish : () => setStep('finishing'));
      useEffect(() => void (step === 'finishing' && finish()));
      return <Text>{step}</Text>;
    }
    const { app, device } = inMemory(<Job />);
    const ended = app.run();
    device.send('x');
    expect(app.running).toBe(false);
    await ended;
    expect(app.screen.lines()).toEqual(['done']);
  });

  test('undoes every effect, and a second run starts afresh', async () => {
    const log = [];
    function Logged() {
      useKey('x', () => {}, { description: 'x' });
      useEffect(() => {
        log.push('up');
        return () => log.push('down');
      }, []);
      return <Text>on</Text>;
    }
    const { app } = inMemory(<Logged />);
    for (const _ of [1, 2]) {
      const ended = app.run();
      expect([app.screen.lines(), app.bindings().length]).toEqual([['on'], 1]);
      app.exit();
      await ended;
    }
    expect([log, app.root.children]).toEqual([['up', 'down', 'up', 'down'], []]);
  });

  test('widgets that were unmounted can be collected while the app runs', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const made = [];
    function Item() {
      const ref = (widget) => void (widget && made.push(new WeakRef(widget)));
      useKey('x', () => {});
      useEvery(1000, () => {});
      return <Modal children={<TextInput ref={ref} value="" onChange={() => {}} />} />;
    }
    const { term, render } = await show(null);
    for (let key = 0; key < 30; key++) await render(<Item key={key} />);
    await term.press('a');

    collect();
    expect(made.length).toBeGreaterThanOrEqual(30);
    expect(new Set(made.map((each) => each.deref()).filter(Boolean)).size).toBeLessThan(4);
  });
});

describe('hooks', () => {
  test("timers follow the app's clock, and null stops them", async () => {
    function Seconds() {
      const [seconds, setSeconds] = useState(0);
      const [late, setLate] = useState(false);
      useEvery(seconds < 90 ? 1000 : null, () => setSeconds(seconds + 1));
      useAfter(61_000, () => setLate(true));
      return <Text>{`${seconds} ${late}`}</Text>;
    }
    const { term, rows } = await show(<StrictMode children={<Seconds />} />);
    await term.advance(60_000);
    expect(rows()).toEqual(['60 false']);
    await term.advance(60_000);
    expect(rows()).toEqual(['90 true']);
  });

  test('useSize follows the terminal', async () => {
    const Size = () => <Text>{Object.values(useSize()).join('x')}</Text>;
    const { term, rows } = await show(<Size />);
    expect(rows()).toEqual(['30x8']);
    await term.resize({ width: 12, height: 3 });
    expect(rows()).toEqual(['12x3']);
  });

  test('useSource samples while it is mounted, and keeps the value through a failure', async () => {
    let calls = 0;
    const source = fromFunction(() => (++calls < 3 ? calls : Promise.reject(new Error('down'))));
    function Reading() {
      const { value, failure } = useSource(source);
      return <Text>{`${value} ${failure}`}</Text>;
    }
    const { term, render, rows } = await show(<Reading />);
    expect(rows()).toEqual(['1 undefined']);
    await term.advance(2000);
    expect(rows()).toEqual(['2 down']);

    await render(null);
    await term.advance(60_000);
    expect(calls).toBe(3);
  });
});
