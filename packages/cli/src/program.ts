import { Command } from 'commander';
import { COMMANDS } from './commands/catalogue.ts';
import { VERSION } from './version.ts';

export function createProgram(): Command {
  const program = new Command('foodweb')
    .description(
      'Does a food-web model explain anything that chance within physical limits does not?',
    )
    .version(VERSION)
    .addHelpText(
      'after',
      '\nA web is a JSON, CSV or .xlsx file, a folder of tables (also from cheddar or Ecopath),\nor one of benguela, benguela-2009 and chile.\nStart with: foodweb compare benguela',
    )
    .exitOverride();
  for (const [usage, summary, flags, load] of COMMANDS) {
    const command = program.command(usage).description(summary);
    for (const [flag, help, repeatable] of flags) {
      if (repeatable === undefined) command.option(flag, help);
      else
        command.option(flag, help, (value: string, earlier?: string[]) => [
          ...(earlier ?? []),
          value,
        ]);
    }
    command.action(async () => {
      const [{ execute }, { Flags }] = await Promise.all([load(), import('./input/flags.ts')]);
      await execute(new Flags({ operands: command.args, options: command.opts() }));
    });
  }
  return program;
}
