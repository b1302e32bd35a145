// A form: each field checks itself, and the values come out with their types.
import { App, Box } from 'mullion';
import { Checkbox, Field, Form, KeyHints, Select, TextInput } from 'mullion/widgets';

const form = new Form({
  title: 'Connect',
  border: 'round',
  width: 52,
  maxWidth: '100%',
  margin: 'auto',
  paddingInline: 2,
  paddingBlock: 1,
  submitLabel: 'Connect',
  fields: {
    host: new Field({ label: 'Host', input: new TextInput(), required: true }),
    port: new Field({
      label: 'Port',
      input: new TextInput({ value: '5432' }),
      required: true,
      parse: Number,
      validate: (port) => (port >= 1 && port <= 65535 ? undefined : 'From 1 to 65535'),
    }),
    role: new Field({
      label: 'Role',
      input: new Select({ options: ['reader', 'writer', 'admin'], value: 'reader' }),
    }),
    tls: new Field({ input: new Checkbox({ label: 'Use TLS', value: true }) }),
  },
});

const app = new App({ root: new Box({ children: [form, new KeyHints({ marginInline: 1 })] }) });
app.bind('escape', () => app.exit(), { description: 'quit' });

form.on('submit', ({ values }) => {
  app.exit();
  console.log(JSON.stringify(values));
});
await app.run();
