import { App, Box } from 'mullion';
import { Checkbox, Field, Form, KeyHints, Select, TextInput } from 'mullion/widgets';

const form = new Form({
  title: 'New service',
  border: 'round',
  width: 56,
  paddingInline: 2,
  paddingBlock: 1,
  submitLabel: 'Create',
  fields: {
    name: new Field({
      label: 'Name',
      input: new TextInput({ placeholder: 'billing-api' }),
      required: true,
    }),
    port: new Field({
      label: 'Port',
      input: new TextInput({ value: '8080' }),
      parse: Number,
      validate: (port) =>
        Number.isInteger(port) && port > 0 && port < 65_536 ? undefined : 'Use 1 to 65535',
    }),
    region: new Field({
      label: 'Region',
      input: new Select({ options: ['eu-west', 'us-east', 'ap-south'], value: 'eu-west' }),
    }),
    public: new Field({ label: 'Public', input: new Checkbox({ label: 'Open to the internet' }) }),
  },
});

const page = new Box({ flex: 1, alignItems: 'center', justifyContent: 'center', children: [form] });
const app = new App({ root: new Box({ children: [page, new KeyHints({ paddingInline: 1 })] }) });

// The type of `values` follows from the fields: here, `port` is a number.
form.on('submit', ({ values }) => {
  app.exit();
  console.log(JSON.stringify(values));
});
app.bind('escape', () => app.exit(), { description: 'cancel' });

await app.run();
