// The three dialogs that most apps need.
import { type Content, check, type Host, is, type Options, type Rule } from '@mullion/core';
import { Field } from '../forms/field.ts';
import { TextInput } from '../forms/text-input.ts';
import { Dialog } from './dialog.ts';
import { hostRule } from './host-rule.ts';

export type AlertOptions = Options<{
  title: Content;
  /** @defaultValue `'OK'` */
  okLabel: string;
}>;

export type QuestionOptions = AlertOptions &
  Options<{
    /** @defaultValue `'Cancel'` */
    cancelLabel: string;
  }>;

export type ConfirmOptions = QuestionOptions &
  Options<{
    /**
     * Marks the action as one that destroys something, and starts the focus on Cancel.
     * @defaultValue `false`
     */
    danger: boolean;
  }>;

export type PromptOptions = QuestionOptions &
  Options<{
    /**
     * The answer to start from. It is selected, so typing replaces it.
     * @defaultValue `''`
     */
    value: string;
    placeholder: string;
    /** @defaultValue `false` */
    password: boolean;
    /** Returns what is wrong with an answer, which keeps the dialog open, or `undefined`. */
    validate: (value: string) => string | undefined;
  }>;

const alertFields = { title: is.content, okLabel: is.string };
const questionFields = { ...alertFields, cancelLabel: is.string };

const alertRule = is.shape(alertFields);
const confirmRule = is.shape({ ...questionFields, danger: is.boolean });
const promptRule = is.shape({
  ...questionFields,
  value: is.string,
  placeholder: is.string,
  password: is.boolean,
  validate: is.callback,
});

/**
 * Shows a message in a modal, and resolves when it is dismissed.
 *
 * @example await alert(app, 'The backup is done.');
 */
export async function alert(app: Host, message: Content, options?: AlertOptions): Promise<void> {
  checkArguments('alert', app, message, options, alertRule);

  const buttons = [{ label: options?.okLabel ?? 'OK', kind: 'primary' }] as const;
  await new Dialog({ title: options?.title, message, buttons }).open(app);
}

/**
 * Asks a question in a modal, and resolves with whether the answer was yes. Y and N answer too.
 *
 * @example if (await confirm(app, 'Drop the table?', { danger: true })) drop();
 */
export async function confirm(
  app: Host,
  message: Content,
  options?: ConfirmOptions,
): Promise<boolean> {
  checkArguments('confirm', app, message, options, confirmRule);

  const dialog = question(message, options, options?.danger ? 'danger' : 'primary');
  dialog.bind(['y', 'Y'], () => dialog.close(true));
  dialog.bind(['n', 'N'], () => dialog.close(false));
  return (await dialog.open(app)) ?? false;
}

/**
 * Asks for a line of text in a modal. Resolves with it, or with `undefined` if that is cancelled.
 *
 * @example const name = await prompt(app, 'Name of the snapshot', { value: 'nightly' });
 */
export async function prompt(
  app: Host,
  message: Content,
  options?: PromptOptions,
): Promise<string | undefined> {
  checkArguments('prompt', app, message, options, promptRule);

  const { value, placeholder, password, validate } = options ?? {};
  const input = new TextInput({ value, placeholder, password });
  const field = new Field({ input, validate, marginBottom: -1 });
  const dialog = question(message, options, 'primary');

  input.select(0, Infinity);
  dialog.add(field);
  dialog.on('beforeClose', (event) => event.result && !field.check() && event.preventDefault());
  return (await dialog.open(app)) ? input.value : undefined;
}

function question(
  message: Content,
  options: QuestionOptions | undefined,
  kind: 'primary' | 'danger',
): Dialog<boolean> {
  const buttons = [
    { label: options?.cancelLabel ?? 'Cancel', value: false },
    { label: options?.okLabel ?? 'OK', value: true, kind },
  ];
  return new Dialog({ title: options?.title, message, buttons });
}

function checkArguments(
  name: string,
  app: unknown,
  message: unknown,
  options: unknown,
  rule: Rule,
): void {
  check(`${name}: app`, app, hostRule);
  check(`${name}: message`, message, is.content);
  check(`${name}: options`, options ?? {}, rule);
}
