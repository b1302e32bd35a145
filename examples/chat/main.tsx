// A streaming chat in React. Finished messages go into the scrollback, and only the newest is live.
import { Box, createApp, Static, Text, useApp, useKey } from 'mullion/react';
import { KeyHints, Markdown, Spinner, TextArea } from 'mullion/react/widgets';
import { useRef, useState } from 'react';
import { answer } from './assistant.ts';

interface Message {
  readonly from: 'user' | 'assistant';
  readonly text: string;
  readonly stopped?: boolean;
}

function Bubble({ from, text, stopped }: Message) {
  const isUser = from === 'user';
  return (
    <Box flexDirection="row" gap={1} marginBottom={1}>
      <Text width={1} fg={isUser ? 'accent' : 'success'}>
        {isUser ? '>' : '●'}
      </Text>
      <Box flex={1}>
        {isUser ? <Text bold>{text}</Text> : <Markdown content={text} focusable={false} />}
        {stopped && <Text fg="warning">Stopped</Text>}
      </Box>
    </Box>
  );
}

function Chat() {
  const app = useApp();
  const [messages, setMessages] = useState<Message[]>([]);
  const [arriving, setArriving] = useState<string>();
  const stop = useRef<AbortController>(undefined);
  const busy = arriving !== undefined;
  const add = (message: Message) => setMessages((earlier) => [...earlier, message]);

  async function ask(question: string) {
    stop.current = new AbortController();
    const { signal } = stop.current;
    let text = '';

    add({ from: 'user', text: question });
    setArriving(text);
    for await (const piece of answer(messages.length / 2, app)) {
      if (signal.aborted) break;
      text += piece;
      setArriving(text);
    }
    add({ from: 'assistant', text, stopped: signal.aborted });
    setArriving(undefined);
  }

  function send({ value, target }: { value: string; target: { value: string } }) {
    if (busy || value.trim() === '') return;

    target.value = '';
    return ask(value.trim());
  }

  useKey('escape', () => stop.current?.abort(), { description: 'stop', disabled: !busy });

  return (
    <>
      <Static items={messages}>{(message) => <Bubble {...message} />}</Static>
      {busy && <Bubble from="assistant" text={arriving} />}
      {busy && <Spinner label="Answering" />}
      <TextArea
        border="round"
        paddingInline={1}
        placeholder="Ask anything"
        maxRows={8}
        submitOn="enter"
        history={[]}
        onSubmit={send}
      />
      <KeyHints paddingInline={1} />
    </>
  );
}

const app = createApp(<Chat />, { mode: 'inline' });
await app.run();
if (app.interrupted) process.exitCode = 130;
