import { type App, Box, Text, type Widget } from 'mullion';
import {
  Checkbox,
  Field,
  Form,
  RadioGroup,
  Select,
  TextArea,
  TextInput,
  toast,
} from 'mullion/widgets';
import { panel } from '../panel.ts';

export function formsPage(app: App): Widget {
  const form = new Form({
    ...panel('Form'),
    flex: 3,
    overflow: 'scroll',
    paddingInline: 2,
    paddingTop: 1,
    submitLabel: 'Deploy',
    fields: {
      service: new Field({
        label: 'Service',
        input: new TextInput({ value: 'checkout' }),
        required: true,
      }),
      replicas: new Field({
        label: 'Replicas',
        input: new TextInput({ value: '3' }),
        required: true,
        parse: Number,
        validate: (count) => (count >= 1 && count <= 20 ? undefined : 'From 1 to 20'),
      }),
      token: new Field({
        label: 'Token',
        input: new TextInput({ value: 'not-a-secret', password: true }),
      }),
      region: new Field({
        label: 'Region',
        input: new Select({
          value: 'fra',
          options: [
            { value: 'fra', label: 'Frankfurt', hint: '12 ms' },
            { value: 'iad', label: 'Virginia', hint: '94 ms' },
            { value: 'nrt', label: '東京', hint: '231 ms' },
          ],
        }),
      }),
      rollout: new Field({
        label: 'Roll out',
        input: new RadioGroup({
          options: ['canary', 'rolling', 'all'],
          value: 'rolling',
          direction: 'horizontal',
        }),
      }),
      notes: new Field({
        label: 'Notes',
        input: new TextArea({ placeholder: 'What has changed?', height: 3 }),
      }),
      announce: new Field({ input: new Checkbox({ label: 'Tell the team', value: true }) }),
    },
  });

  const values = new Text({ ...panel('form.values()'), flex: 2, paddingInline: 2, paddingTop: 1 });
  function showValues(): void {
    const { token: _, ...shown } = form.values();
    values.content = Object.entries(shown).flatMap(([name, value]) => [
      { text: name.padEnd(10), fg: 'muted' },
      typeof value === 'string'
        ? { text: `${JSON.stringify(value.slice(0, 200))}\n`, fg: 'series3' }
        : { text: `${value}\n`, fg: 'series2' },
    ]);
  }
  showValues();
  for (const { input } of Object.values(form.fields)) input.on('change', showValues);

  form.on('submit', ({ values: { service, replicas, region } }) => {
    toast(app, `Deploying ${replicas} of ${service} to ${region}`, { status: 'success' });
  });
  return new Box({ flexDirection: 'row', children: [form, values] });
}
