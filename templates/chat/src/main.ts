import { App, Box } from 'mullion';
import { KeyHints, printMarkdown, Spinner, TextArea } from 'mullion/widgets';
import { answer } from './assistant.ts';

const COMMANDS = ['/help', '/quit'];
const HELP = '**Up** recalls a question, **Tab** completes a command, and `/quit` ends the chat.';

const editor = new TextArea({
  border: 'round',
  paddingInline: 1,
  placeholder: 'Ask anything, or /help',
  maxRows: 8,
  submitOn: 'enter',
  history: [],
  complete: (typed) => COMMANDS.filter((command) => command.startsWith(typed)),
});
const spinner = new Spinner({ label: 'Answering', visible: false });
const root = new Box({ children: [spinner, editor, new KeyHints({ paddingInline: 1 })] });
const app = new App({ root, mode: 'inline' });
let stop = new AbortController();

async function ask(question: string): Promise<void> {
  stop = new AbortController();
  spinner.visible = true;
  app.print({ text: `> ${question}\n`, fg: 'accent', bold: true });

  try {
    // Finished blocks go into the scrollback, and only the last one is drawn again as it grows.
    await printMarkdown(app, question === '/help' ? HELP : answer(question, stop.signal));
  } catch (error) {
    if (!stop.signal.aborted) app.print({ text: `✗ ${error}`, fg: 'danger' });
  }
  app.print(stop.signal.aborted ? { text: 'Stopped\n', fg: 'warning' } : '');
  spinner.visible = false;
}

editor.on('submit', async ({ value }) => {
  const question = value.trim();
  if (question === '/quit') return app.exit();
  if (question === '' || spinner.visible) return;

  editor.value = '';
  await ask(question);
});
app.bind('escape', () => stop.abort(), { description: 'stop', when: () => spinner.visible });

await app.run();
stop.abort();
if (app.interrupted) process.exitCode = 130;
