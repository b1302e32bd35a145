// Questions for a script to ask in a row. Each is an inline app of its own.
import { type Content, check, is, type Options, type Rule } from '@mullion/core';
import {
  type Choice,
  type ChoiceValue,
  choicesRule,
  type Entry,
  toEntry,
} from '../forms/choices.ts';
import { TextInput } from '../forms/text-input.ts';
import { type Answering, type AnswerValidator, type AskOptions, ask, askFields } from './ask.ts';
import { ChoiceList } from './choice-list.ts';

export type ValidationOptions<Answer> = Options<{
  /**
   * Returns what is wrong with an answer, which keeps the question open, or `undefined`. If it
   * returns a promise, the question waits for that.
   */
  validate: AnswerValidator<Answer>;
}>;

export type AskPasswordOptions = AskOptions & ValidationOptions<string>;

export type AskTextOptions = AskPasswordOptions &
  Options<{
    /**
     * The answer to start from. It is selected, so typing replaces it.
     * @defaultValue `''`
     */
    value: string;
    placeholder: string;
  }>;

export type AskConfirmOptions = AskOptions &
  Options<{
    /**
     * What Enter alone answers.
     * @defaultValue `false`
     */
    value: boolean;
  }>;

export type AskOneOptions<Value> = AskOptions &
  Options<{
    /** @defaultValue the first choice that is not disabled */
    value: Value;
    /**
     * Whether letters filter the choices. Otherwise they jump to the one that they begin.
     * @defaultValue `false`
     */
    filter: boolean;
    validate: AnswerValidator<Value>;
  }>;

export type AskManyOptions<Value> = AskOptions &
  ValidationOptions<Value[]> &
  Options<{
    /**
     * The choices that start ticked.
     * @defaultValue `[]`
     */
    value: readonly Value[];
    /**
     * Whether letters filter the choices. Those that are ticked stay ticked while they are hidden.
     * @defaultValue `false`
     */
    filter: boolean;
  }>;

/** The same for every password, so that what is left on the screen does not tell its length. */
const HIDDEN = '********';

/**
 * Asks for a line of text.
 *
 * @example const name = await askText('Name of the project?', { value: 'my-app' });
 */
export async function askText(message: Content, options?: AskTextOptions): Promise<string> {
  const fields = { validate: is.callback, value: is.string, placeholder: is.string };
  checkArguments('askText', message, options, fields);

  const { value, placeholder, validate } = options ?? {};
  const answering = typing({ value, placeholder });
  return ask(message, { ...answering, validate, show: (answer) => answer }, options);
}

/**
 * Asks for a line of text that is never shown.
 *
 * @example const token = await askPassword('Token?');
 */
export async function askPassword(message: Content, options?: AskPasswordOptions): Promise<string> {
  checkArguments('askPassword', message, options, { validate: is.callback });

  const answering = typing({ password: true });
  return ask(message, { ...answering, validate: options?.validate, show: () => HIDDEN }, options);
}

/**
 * Asks for a yes or a no, which is typed and ends with Enter like any other answer.
 *
 * @example if (await askConfirm('Install the packages?', { value: true })) install();
 */
export async function askConfirm(message: Content, options?: AskConfirmOptions): Promise<boolean> {
  checkArguments('askConfirm', message, options, { value: is.boolean });

  const usual = options?.value ?? false;
  const isYes = (text: string): boolean => (text.trim() === '' ? usual : /y/i.test(text));
  const answering: Answering<string> = {
    ...typing({ placeholder: usual ? 'Y/n' : 'y/N' }),
    validate: (text) => (/^(?:y|yes|n|no)?$/i.test(text.trim()) ? undefined : 'Type y or n'),
    show: (text) => (isYes(text) ? 'yes' : 'no'),
  };
  return isYes(await ask(message, answering, options));
}

/**
 * Asks for one of some choices, and resolves with its value.
 *
 * @example const region = await askOne('Region?', ['eu-west', 'us-east']);
 */
export async function askOne<const Value extends ChoiceValue>(
  message: Content,
  choices: readonly (Value | Choice<Value>)[],
  options?: AskOneOptions<NoInfer<Value>>,
): Promise<Value> {
  const entries = readChoices('askOne', choices);
  const offered = entries.filter(({ disabled }) => !disabled);
  const fields = { value: valueAmong(offered), filter: is.boolean, validate: is.callback };
  checkArguments('askOne', message, options, fields);

  const { value, filter, validate } = options ?? {};
  const input = new ChoiceList(entries, { start: value ?? undefined, filters: filter ?? false });
  const answering: Answering<Entry<Value> | undefined> = {
    input,
    placement: 'under',
    aside: input.queryText,
    read: () => input.selected,
    validate: (entry) => (entry ? validate?.(entry.value) : 'There is nothing to choose'),
    show: (entry) => entry!.label,
  };
  return (await ask(message, answering, options))!.value;
}

/**
 * Asks for any number of some choices, and resolves with their values in the order of the list.
 *
 * @example const tools = await askMany('Tools?', ['lint', 'test', 'docs'], { value: ['test'] });
 */
export async function askMany<const Value extends ChoiceValue>(
  message: Content,
  choices: readonly (Value | Choice<Value>)[],
  options?: AskManyOptions<NoInfer<Value>>,
): Promise<Value[]> {
  const entries = readChoices('askMany', choices);
  const fields = {
    value: is.array(valueAmong(entries)),
    filter: is.boolean,
    validate: is.callback,
  };
  checkArguments('askMany', message, options, fields);

  const ticked = new Set(options?.value);
  const chosen = (): Entry<Value>[] => entries.filter(({ value }) => ticked.has(value));
  const labels = (): string[] => chosen().map(({ label }) => label);
  const input = new ChoiceList(entries, { ticked, filters: options?.filter ?? false });
  const answering: Answering<Value[]> = {
    input,
    aside: input.queryText,
    placement: 'under',
    hint: 'Space ticks one, Ctrl+A all, and Enter answers',
    read: () => chosen().map(({ value }) => value),
    validate: options?.validate,
    show: () => labels().join(', ') || 'none',
  };
  return ask(message, answering, options);
}

function typing(
  options: ConstructorParameters<typeof TextInput>[0],
): Pick<Answering<string>, 'input' | 'placement' | 'read'> {
  const input = new TextInput({ ...options, flexGrow: 1, bg: 'transparent' });
  input.select(0, Infinity);
  return { input, placement: 'beside', read: () => input.value };
}

function readChoices<Value extends ChoiceValue>(
  name: string,
  choices: readonly (Value | Choice<Value>)[],
): Entry<Value>[] {
  check(`${name}: choices`, choices, choicesRule);

  const entries = choices.map(toEntry);
  if (entries.every(({ disabled }) => disabled))
    throw new TypeError(`${name}: choices must have at least one that is not disabled.`);
  if (new Set(entries.map(({ value }) => value)).size < entries.length)
    throw new TypeError(`${name}: choices has the same value twice.`);
  return entries;
}

function valueAmong(entries: readonly Entry<ChoiceValue>[]): Rule {
  const values = new Set<unknown>(entries.map(({ value }) => value));
  return { expected: 'the value of a choice on offer', test: (value) => values.has(value) };
}

function checkArguments(
  name: string,
  message: unknown,
  options: unknown,
  fields: Record<string, Rule>,
): void {
  check(`${name}: message`, message, is.content);
  check(`${name}: options`, options ?? {}, is.shape({ ...askFields, ...fields }));
}
