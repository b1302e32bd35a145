import { wrapText } from 'mullion';
import { component, useKey, useSize } from 'mullion/react';
import { TextArea } from 'mullion/widgets';
import { useRef, useState } from 'react';

const Editor = component(TextArea);

const MAX_ROWS = 8;
/** The columns that the border, the padding and the caret take. */
const FRAME_WIDTH = 5;

/** A box to write in, which grows with its text. While `busy` it takes text, but does not send. */
export function Composer({ busy, onSend }: { busy: boolean; onSend: (text: string) => void }) {
  const [draft, setDraft] = useState('');
  const editor = useRef<TextArea>(null);
  const rows = wrapText(draft, Math.max(1, useSize().width - FRAME_WIDTH)).length;

  function send() {
    if (busy || draft.trim() === '') return;

    onSend(draft.trim());
    setDraft('');
  }
  useKey('enter', send, { target: editor, description: busy ? undefined : 'send' });
  useKey('alt+enter', () => editor.current?.insert('\n'), { description: 'new line' });

  return (
    <Editor
      ref={editor}
      border="round"
      bg="transparent"
      paddingInline={1}
      height={Math.min(Math.max(rows, 1), MAX_ROWS) + 2}
      placeholder="Ask anything"
      value={draft}
      onChange={({ value }) => setDraft(value)}
    />
  );
}
