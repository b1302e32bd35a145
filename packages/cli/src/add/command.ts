import type { Command } from 'commander';

const ADDITIONS = [
  ['widget', 'StatusLight', 'a custom widget in src/widgets'],
  ['source', 'queues', 'a data source in src/sources'],
  ['panel', 'tally', 'a panel type in src/panels'],
] as const;

export function addAddCommand(program: Command): void {
  const examples = ADDITIONS.map(([kind, name]) => `  mullion add ${kind} ${name}`);
  const add = program
    .command('add')
    .summary('add a widget, a data source or a panel type to a project')
    .description('Add to the project that the working folder is in.')
    .usage('widget|source|panel <name>')
    .allowExcessArguments()
    .addHelpText('after', `\nExamples:\n${examples.join('\n')}`)
    .action(() => {
      throw new Error('Say what to add, as in: mullion add widget StatusLight');
    });

  for (const [index, [kind, example, what]] of ADDITIONS.entries()) {
    add
      .command(kind)
      .allowExcessArguments(false)
      .description(`Add ${what}, and its test in test.`)
      .argument('<name>', `its name, such as ${example}`)
      .addHelpText('after', `\nExample:\n${examples[index]}`)
      .action(async (name) => (await import('./add.ts')).add(kind, name));
  }
}
