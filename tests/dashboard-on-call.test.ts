// The outage that docs/on-call.md tells of, with the files of that page.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import 'mullion/testing/vitest';
import { expect, onTestFinished, test } from 'vitest';
import { checkout, sandbox } from './fixtures/cli/sandbox.ts';
import { eventually, launchRun, serve } from './fixtures/dashboard/running.ts';

test('an operator goes from an alert to its row, mends the service and gets the all-clear', async () => {
  const errors = { cart: 0, payments: 0, search: 1 };
  const port = await serve(({ url }, response) => {
    const [, restarted] = /^\/restart\/(\w+)$/.exec(url) ?? [];
    if (restarted) errors[restarted] = 0;
    response.end(
      JSON.stringify(Object.entries(errors).map(([name, count]) => ({ name, errors: count }))),
    );
  });

  const page = readFileSync(join(checkout, 'docs/on-call.md'), 'utf8').replaceAll(
    'localhost:8080',
    `127.0.0.1:${port}`,
  );
  const [shop, service] = [...page.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => text);
  const scripts = {
    'page.sh': 'echo "page $ALERT_LABEL" >> pages',
    'all-clear.sh': 'echo "clear $ALERT_LABEL" >> pages',
    'restart.sh': `"${process.execPath}" -e 'fetch(process.argv[1])' "http://127.0.0.1:${port}/restart/$1"`,
  };
  const cwd = sandbox({ 'shop.yaml': shop, 'service.yaml': service, ...scripts });
  for (const name of Object.keys(scripts)) chmodSync(join(cwd, name), 0o755);
  const pages = () =>
    existsSync(join(cwd, 'pages')) ? readFileSync(join(cwd, 'pages'), 'utf8') : '';

  const term = await launchRun(['shop.yaml'], { cwd });
  onTestFinished(() => term.close());
  await expect(term).toShowText(/No alerts.*● live/s);

  errors.payments = 12;
  await expect(term).toShowText(/Services ▲ 1 alert.*▲ firing +Services.*1 alert firing/s);
  await eventually(() => expect(pages()).toBe('page payments\n'));

  await term.press('a');
  await expect(term).toShowText(/Services +payments errors 12 is above 5 +\d+s/);
  await term.press('enter');
  await expect(term).toShowText('search');

  await term.type('/pay\r');
  await term.waitFor(() => !term.text().includes('search'));
  await term.press('g');
  await expect(term).toShowText(/Health of payments.*payments +12/s);

  await term.press('R');
  await expect(term).toShowText(/restart.*payments.*\?/is);
  await term.press('y');
  await expect(term).toShowText(/payments +0/);
  await eventually(() => expect(pages()).toBe('page payments\nclear payments\n'));

  await term.press('backspace');
  await expect(term).toShowText(/Shop.*● live/);
  expect(term.text()).not.toMatch(/▲|search/);
});
