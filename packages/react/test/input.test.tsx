import * as widgets from '@mullion/widgets';
import { createContext, StrictMode, use, useEffect, useRef, useState } from 'react';
import { describe, expect, test } from 'vitest';
import { Box, component, Modal, Popup, Text, useAppEvent, useKey } from '../src/index.ts';
import { show } from './show.tsx';

const Button = component(widgets.Button);
const Checkbox = component(widgets.Checkbox);
const Dialog = component(widgets.Dialog);
const TextInput = component(widgets.TextInput);

function Line({ accept = (value) => value, onLine = () => {}, changes = [] }) {
  const [value, setValue] = useState('');
  const change = (event) => {
    changes.push(event.value);
    setValue(accept(event.value, value));
  };
  const submit = () => {
    onLine(value);
    setValue('');
  };
  return <TextInput value={value} onChange={change} onSubmit={submit} />;
}

describe('a controlled input', () => {
  test('loses no key when lines and their Enters come in one read', async () => {
    const lines = [];
    const { term, rows } = await show(<Line onLine={(line) => lines.push(line)} />);
    await term.write(`héllo\r${'x'.repeat(200)}\rrest`);
    expect([lines, rows()]).toEqual([['héllo', 'x'.repeat(200)], ['rest']]);
  });

  test('keeps its caret and its undo history', async () => {
    const { term, rows } = await show(<Line />);
    await term.write('ad\x1b[Dbc');
    expect(rows()).toEqual(['abcd']);
    await term.press('ctrl+_');
    expect(rows()).toEqual(['ad']);
  });

  test('shows what its owner accepts, and does not report that back', async () => {
    const changes = [];
    const accept = (value, old) => (/\d/.test(value) ? old : value.toUpperCase());
    const { term, rows } = await show(<Line accept={accept} changes={changes} />);
    await term.write('a1b');
    expect([rows(), changes]).toEqual([['AB'], ['a', 'A1', 'Ab']]);
  });

  test('is one with both value and onChange', async () => {
    const { term, rows } = await show(
      <>
        <Checkbox value={false} onChange={() => {}} />
        <TextInput value="a" />
      </>,
    );
    await term.write(' \tb');
    expect(rows()).toEqual(['[ ]', 'ab']);
  });

  test('that a key brings in gets the next key, and not that one', async () => {
    const lines = [];
    function Second() {
      useKey('enter', () => lines.push('enter'));
      return <Line onLine={(line) => lines.push(line)} />;
    }
    function Steps() {
      const [first, setFirst] = useState();
      return first ? <Second /> : <Line onLine={setFirst} />;
    }
    const { term } = await show(<Steps />);
    await term.write('one\rtwo\r');
    expect(lines).toEqual(['two', 'enter']);
  });
});

describe('useKey', () => {
  test('sees the state that the last key left, effects included', async () => {
    function Count() {
      const [count, setCount] = useState(0);
      const [copy, setCopy] = useState(0);
      useEffect(() => setCopy(count), [count]);
      useKey(['+', 'up'], () => setCount(copy + 1));
      return <Text>{count}</Text>;
    }
    const { term, rows } = await show(<StrictMode children={<Count />} />);
    await term.write(`${'+'.repeat(99)}\x1b[A`);
    expect(rows()).toEqual(['100']);
  });

  test('goes to the inner component first, and is listed only while it is bound', async () => {
    const heard = [];
    function Level({ name, passes, disabled, children = null }) {
      useKey('x', () => heard.push(name) && !passes, { description: name, disabled });
      return children;
    }
    const levels = (inner) => <Level name="outer" children={<Level name="inner" {...inner} />} />;
    const { app, term, render } = await show(levels());
    const listed = () => app.bindings().map(({ description }) => description);

    await term.press('x');
    expect([heard.splice(0), listed()]).toEqual([['inner'], ['inner']]);
    await render(levels({ passes: true }));
    await term.press('x');
    expect(heard.splice(0)).toEqual(['inner', 'outer']);
    await render(levels({ disabled: true }));
    expect(listed()).toEqual(['outer']);
    await render(null);
    expect(listed()).toEqual([]);
  });

  test('with a target works only while the focus is in it', async () => {
    const heard = [];
    function Pane({ name }) {
      const target = useRef(null);
      useKey('x', () => heard.push(name), { target });
      return <Box ref={target} children={<Button label={name} />} />;
    }
    const { term } = await show(['a', 'b'].map((name) => <Pane key={name} name={name} />));
    await term.write('x\tx');
    expect(heard).toEqual(['a', 'b']);
  });

  test('useAppEvent hears the keys and pastes that no widget took', async () => {
    function Echo() {
      const [text, setText] = useState('');
      useAppEvent('key', (event) => setText(text + event.text));
      useAppEvent('paste', (event) => setText(`${text}[${event.text}]`));
      return <Text>{text}</Text>;
    }
    const { term, rows } = await show(<Echo />);
    await term.write('ab\x1b[200~cd\x1b[201~e');
    expect(rows()).toEqual(['ab[cd]e']);
  });
});

describe('layers', () => {
  const Name = createContext('nobody');
  const Greeting = () => <Text>hello {use(Name)}</Text>;

  function Opener({ closes = [], children }) {
    const [open, setOpen] = useState(false);
    useKey('f2', () => setOpen(true));
    const onClose = ({ result }) => {
      closes.push(result);
      setOpen(false);
    };
    return (
      <Name value="there">
        <TextInput />
        {open && <Modal onClose={onClose}>{children}</Modal>}
      </Name>
    );
  }

  test('a modal keeps its context, takes the keys typed ahead, and gives the focus back', async () => {
    const card = (
      <Box border="round" width={13}>
        <Greeting />
        <TextInput />
      </Box>
    );
    const { term, rows } = await show(<StrictMode children={<Opener>{card}</Opener>} />, {
      width: 17,
      height: 6,
    });
    await term.write('a\x1bOQinside');
    expect(rows()).toEqual([
      'a',
      '  ╭───────────╮',
      '  │hello there│',
      '  │inside     │',
      '  ╰───────────╯',
    ]);

    await term.press('escape', 'b');
    expect(rows()).toEqual(['ab']);
  });

  test("a dialog's button gives the result", async () => {
    const closes = [];
    const buttons = [{ label: 'Yes', value: 'yes', kind: 'primary' }];
    const { term, rows } = await show(
      <Opener closes={closes} children={<Dialog buttons={buttons} />} />,
    );
    await term.press('f2', 'enter');
    expect([closes, rows()]).toEqual([['yes'], ['']]);
  });

  test('a modal stays for as long as it is rendered, whatever its content becomes', async () => {
    const { term, render } = await show(<Modal children={<Text>one</Text>} />);
    await term.press('escape');
    expect(term.text().trim()).toBe('one');

    await render(<Modal children={<Box children={<Text>two</Text>} />} />);
    expect(term.text().trim()).toBe('two');
    await render(<Modal children={[...'ab'].map((key) => <Text key={key}>{key}</Text>)} />);
    expect(term.text().match(/\w+/g)).toEqual(['a', 'b']);
    await render(null);
    expect(term.text().trim()).toBe('');
  });

  test('an inner modal is on top, and its keys come first', async () => {
    const heard = [];
    function Card({ name }) {
      useKey('escape', () => heard.push(name));
      return <Text>{name}</Text>;
    }
    const { term } = await show(
      <Modal>
        <Card name="outer" />
        <Modal children={<Card name="inner" />} />
      </Modal>,
    );
    await term.press('escape');
    expect([term.text().trim(), heard]).toEqual(['inner', ['inner']]);
  });

  test('a popup sits by its anchor, and a click elsewhere asks to close it', async () => {
    function Tip() {
      const anchor = useRef(null);
      const [open, setOpen] = useState(true);
      return (
        <Name value="you">
          {open && <Popup anchor={anchor} onClose={() => setOpen(false)} children={<Greeting />} />}
          <Text ref={anchor} marginLeft={3}>
            here
          </Text>
        </Name>
      );
    }
    const { term, rows } = await show(<Tip />);
    expect(rows()).toEqual(['   here', '   hello you']);
    await term.click({ x: 20, y: 5 });
    expect(rows()).toEqual(['   here']);
  });
});
