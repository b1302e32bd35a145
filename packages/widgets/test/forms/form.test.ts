import { Text } from '@mullion/core';
import { expect, test, vi } from 'vitest';
import { Checkbox, Field, Form, Select, TextArea, TextInput } from '../../src/index.ts';
import { show } from '../show.ts';

function connection() {
  const form = new Form({
    fields: {
      host: new Field({ label: 'Host', input: new TextInput(), required: true }),
      port: new Field({
        label: 'Port',
        hint: '1 to 65535',
        input: new TextInput({ value: '80' }),
        parse: Number,
        validate: (port) => (port > 65535 ? 'Too high' : undefined),
      }),
      mode: new Field({
        label: 'Access',
        input: new Select({ options: ['ro', 'rw'], value: 'ro' }),
      }),
      tls: new Field({ input: new Checkbox({ label: 'TLS' }) }),
    },
  });
  const submitted = vi.fn();
  form.on('submit', ({ values }) => submitted(values));
  return { form, submitted, ...show(form, 30, 9) };
}

test('lines its inputs up after the widest label', () => {
  expect(connection().lines()).toEqual([
    'Host *',
    '',
    'Port    80',
    '        1 to 65535',
    'Access  ro                  ▾',
    '',
    '        [ ] TLS',
    '',
    '                      Submit',
  ]);
});

test('a longer label moves every input', () => {
  const { form, lines } = connection();
  form.fields.host.label = 'Host name';
  expect(lines()[2]).toBe('Port         80');
});

test('Enter in a field submits values of the types of their fields', () => {
  const { submitted, type } = connection();
  type('db\t\t\r\x1b[B\r\t \r');
  expect(submitted.mock.calls).toEqual([[{ host: 'db', port: 80, mode: 'rw', tls: true }]]);
});

test('a failed submit shows every error, and focuses the first', () => {
  const { form, submitted, type, clickOn, roles } = connection();
  type(' \tx');
  clickOn('Submit');

  expect(roles('alert').map(({ value }) => value)).toEqual(['Required', 'Must be a number']);
  expect(form.fields.host.input.focused).toBe(true);
  expect(submitted).not.toHaveBeenCalled();
});

test('a field is checked when it is left after a change, and then at each change', () => {
  const { type, press, lines, roles } = connection();

  type('\t000');
  expect(roles('alert')).toEqual([]);
  press('tab');
  expect(lines()[3]).toBe('        ✗ Too high');
  press('shift+tab', 'backspace');
  expect(lines()[3]).toBe('        1 to 65535');
});

test('what parse throws is the error', () => {
  const field = new Field({ input: new TextArea({ value: '{' }), parse: JSON.parse });
  expect(field.check()).toBe(false);
  expect(field.error).toContain('JSON');
});

test('a hidden field is not checked', () => {
  const { form } = connection();
  form.fields.host.visible = false;
  expect(form.submit()).toBe(true);
});

test('a label names its input in the description, and a click on it gives the focus', () => {
  const { clickOn, roles } = connection();
  clickOn('Port');
  expect(roles('textbox')[1]).toMatchObject({ label: 'Port', value: '80', focused: true });
});

test('the buttons stay last as fields and children change', () => {
  const form = new Form({ cancelLabel: 'Back', submitLabel: 'Go' });
  const cancelled = vi.fn();
  form.on('cancel', cancelled);
  const { lines, clickOn } = show(form, 16, 4);

  form.add(new Text({ content: 'note' }));
  form.fields = { name: new Field({ label: 'Name', input: new TextInput() }) };
  expect(lines()).toEqual(['Name', '', 'note', '  Back      Go']);
  clickOn('Back');
  expect(cancelled).toHaveBeenCalledOnce();
});

test('a field refuses to be without an input, and keeps the one that it has', () => {
  const input = new TextInput();
  const field = new Field({ input });

  expect(() => new Field({})).toThrow('Field.input must be a widget with a value, not undefined.');
  expect(() => Object.assign(field, { input: null })).toThrow('Field.input must be');
  expect(field.input).toBe(input);
});
