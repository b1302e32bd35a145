import { type Command, InvalidArgumentError } from 'commander';
import { addDashboardFlags } from '../run/flags.ts';

const EXAMPLES = `
Sources and alerts run once. Each viewer has their own page, time range and variables.

Examples:
  mullion serve board.yaml
  mullion serve dashboards/
  mullion serve board.yaml --port 8080 --ssh-port 2222 --authorized-keys keys.pub
  mullion serve board.yaml --public-url https://ops.example.com/board/ --token-file board.token`;

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && +text >= min && +text <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function addServeCommand(program: Command): void {
  const port = wholeNumber(0, 65_535);

  addDashboardFlags(program.command('serve'))
    .summary('share a dashboard with many viewers, in browsers and over SSH')
    .description('Share a dashboard file with many viewers, in their browsers and over SSH.')
    .option('--port <port>', 'for browsers (default: 8080, or none beside SSH)', port)
    .option('--authorized-keys <file>', 'serve SSH, to the holders of these public keys')
    .option('--ssh-port <port>', 'for SSH (default: 2222)', port)
    .option('--host <address>', 'where to listen (default: 127.0.0.1)')
    .option('--public-url <url>', "the address that browsers use, such as a proxy's")
    .option('--token-file <file>', 'keep the token, so that the URL outlives a restart')
    .option('--host-key <file>', 'the SSH host key (default: in the state folder)')
    .option('--max-viewers <count>', 'how many may view (default: 100)', wholeNumber(1, 100_000))
    .addHelpText('after', EXAMPLES)
    .action(async (file, options) => (await import('./serve.ts')).serveFile(file, options));
}
