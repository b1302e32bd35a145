import { App, Box, Text, type Widget } from '@mullion/core';
import { RadioGroup, TextInput } from '@mullion/widgets';
import { statusAfter } from '../signals.ts';
import { DEFAULT_TEMPLATE, TEMPLATES, type Template } from './templates.ts';

const DEFAULT_FOLDER = 'my-dashboard';

export function askFolder(): Promise<string> {
  const input = new TextInput({ placeholder: DEFAULT_FOLDER, maxWidth: 60 });
  return ask('Folder', input, () => input.value.trim() || DEFAULT_FOLDER);
}

export function askTemplate(): Promise<Template> {
  const choices = new RadioGroup<Template>({
    options: Object.entries(TEMPLATES).map(([value, hint]) => ({ value: value as Template, hint })),
    value: DEFAULT_TEMPLATE,
  });
  return ask('Template', choices, () => choices.value ?? DEFAULT_TEMPLATE);
}

/** Shows a field under the prompt until Enter, and leaves one line with the answer. */
async function ask<Answer extends string>(
  question: string,
  field: Widget,
  read: () => Answer,
): Promise<Answer> {
  const heading = new Text({ content: [{ text: '? ', fg: 'accent' }, question] });
  const body = new Box({ paddingLeft: 2, children: [field] });
  const app = new App({ root: new Box({ children: [heading, body] }), mode: 'inline' });
  let answer: Answer | undefined;

  app.bind('escape', () => app.exit());
  app.bind('enter', () => {
    answer = read();
    heading.content = [{ text: '✓ ', fg: 'success' }, question, { text: ` ${answer}`, bold: true }];
    app.exit();
  });
  app.on('beforeExit', () => body.remove());
  await app.run();

  if (answer !== undefined) return answer;
  process.exitCode = statusAfter('SIGINT');
  throw new Error('Cancelled. Nothing was made.');
}
