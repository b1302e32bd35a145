// The programs that the manual has pictures of. Each resolves with what `picture` makes of its terminal.
import { fileURLToPath } from 'node:url';
import { launch } from 'mullion/testing';
import { hostSeries, startPrometheus } from '../bench/prometheus.mjs';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const SAMPLE_APP = 'templates/dashboard/test/sample-app.ts';
const [END, HOUR] = [Date.UTC(2025, 0, 1, 12), 3_600_000];

async function running(args, options, use) {
  const terminal = await launch(process.execPath, { args, cwd, ...options });
  try {
    return await use(terminal);
  } finally {
    await terminal.close();
  }
}

function template(size, picture) {
  return running(
    ['--import', 'tsx', SAMPLE_APP],
    { ...size, clock: 'frozen' },
    async (terminal) => {
      await terminal.advance(60_000);
      return picture(terminal);
    },
  );
}

function inspector(size, picture) {
  return running(
    ['dist/cli.js', 'dev', SAMPLE_APP],
    { ...size, clock: 'frozen' },
    async (terminal) => {
      await terminal.waitForText('Last minute');
      await terminal.advance(60_000);
      await terminal.press('f12', 'down', 'down');
      await terminal.waitForText('Properties');
      return picture(terminal);
    },
  );
}

/** A dashboard of the last hours of a made-up host, in a real Prometheus. */
async function dashboard(file, size, picture) {
  const { url, stop } = await startPrometheus(hostSeries(), END - 7 * HOUR, END);
  const range = ['--from', `${END - 6 * HOUR}`, '--to', `${END - 60_000}`];
  const args = ['dist/cli.js', 'run', `examples/dashboards/${file}`, ...range];
  const options = { ...size, now: END, env: { PROMETHEUS_URL: url, TZ: 'UTC' } };

  return running(args, options, async (terminal) => {
    await terminal.waitForText('web-1');
    await terminal.waitFor(() => !/Waiting|No (data|series)|loading/.test(terminal.text()));
    return picture(terminal);
  }).finally(stop);
}

export const programs = {
  template,
  inspector,
  host: (size, picture) => dashboard('host.yaml', size, picture),
  grafana: (size, picture) => dashboard('grafana-host.json', size, picture),
};
