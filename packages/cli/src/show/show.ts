import { type ControlOptions, loadDashboard } from '@mullion/dashboard';
import { controlsFor, quoteForShell, SECRET_VALUE } from '../run/controls.ts';
import { loadOptionsFor, toDuration } from '../run/open.ts';
import { exitSoon, writeAll } from '../run/output.ts';
import { runFile } from '../run/run.ts';
import { describeInputs, type ShowFlags } from './describe.ts';

/** `words` are the files and URLs, and then the command, since commander drops the `--` between them. */
export async function show(words: readonly string[], flags: ShowFlags): Promise<void> {
  try {
    const mark = process.argv.indexOf('--', 2);
    const command = mark < 0 ? undefined : process.argv.slice(mark + 1);
    const inputs = words.slice(0, words.length - (command?.length ?? 0));
    if (flags.yaml && (flags.once || flags.json)) {
      throw new Error('--yaml prints a file and shows nothing, so it takes no --once or --json.');
    }
    toDuration('--interval', flags.interval, 50);

    const { from, to, ...options } = await loadOptionsFor(flags);
    const types = Object.keys(options.panelTypes ?? {});
    const rows = await describeInputs(inputs, command, flags, types);
    const definition = { version: 1, ...(from && { from }), ...(to && { to }), rows };
    const file = loadDashboard(definition as never, options);

    if (flags.yaml) await writeAll(await toYaml(definition));
    else await runFile('', file, flags, controlsOf(inputs, command, flags));
  } finally {
    exitSoon();
  }
}

async function toYaml(definition: object): Promise<string> {
  const { default: yaml } = await import('yaml');
  return yaml.stringify(definition, { lineWidth: 0, aliasDuplicateObjects: false });
}

/** The same as `run` has, but the command that opens a view again is this one. */
function controlsOf(
  inputs: readonly string[],
  command: readonly string[] | undefined,
  flags: ShowFlags,
): ControlOptions {
  const { query, type, interval, fields, dataSources, plugin = [] } = flags;

  return {
    ...controlsFor(flags),
    commandFor({ from, to }) {
      const given = { query, type, interval, fields, from, to, 'data-sources': dataSources };
      const options = [...Object.entries(given), ...plugin.map((path) => ['plugin', path])].flatMap(
        ([name, value]) => (value === undefined ? [] : [`--${name}`, value]),
      );
      const all = [
        'mullion',
        'show',
        ...inputs,
        ...options,
        ...(command ? ['--', ...command] : []),
      ];
      const words = all.map((word) => (SECRET_VALUE.test(word) ? '...' : word));
      return {
        command: words.map(quoteForShell).join(' '),
        note: words.includes('...') ? 'A URL is left out, as it may hold a secret.' : undefined,
      };
    },
  };
}
