import type { Command } from 'commander';

const EXAMPLE = '\nExample:\n  mullion add widget StatusLight';

export function addAddCommand(program: Command): void {
  const add = program
    .command('add')
    .summary('add a custom widget to a project')
    .description('Add to the project that the working folder is in.')
    .usage('widget <name>')
    .allowExcessArguments()
    .addHelpText('after', EXAMPLE)
    .action(() => {
      throw new Error('Say what to add, as in: mullion add widget StatusLight');
    });

  add
    .command('widget')
    .allowExcessArguments(false)
    .description('Add a custom widget in src/widgets, and its test in test.')
    .argument('<name>', "the widget's name, as StatusLight or status-light")
    .addHelpText('after', EXAMPLE)
    .action(async (name) => (await import('./add-widget.ts')).addWidget(name));
}
