import { type Command, Option } from 'commander';
import { TEMPLATES } from './templates.ts';

export function addCreateCommand(program: Command): void {
  const template = new Option('-t, --template <name>', 'what to start from (default: dashboard)');

  program
    .command('create')
    .summary('make a new project')
    .description('Make a TypeScript project with a passing test, and install it.')
    .argument('[dir]', 'the folder to make it in')
    .addOption(template.choices(Object.keys(TEMPLATES)))
    .option('-y, --yes', 'ask nothing, and take the defaults')
    .option('--no-install', 'write the files, and install nothing')
    .option('--from <spec>', 'depend on this tarball, folder or URL of Mullion, not on this copy')
    .addHelpText('after', '\nExample:\n  mullion create my-dashboard --template dashboard')
    .action(async (dir, options) => (await import('./create.ts')).create(dir, options));
}
