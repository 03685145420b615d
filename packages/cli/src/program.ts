import { Command } from 'commander';
import { COMMANDS, type CommandEntry, kindOf } from './commands/catalogue.ts';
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
  for (const entry of COMMANDS) {
    const command = program.command(entry.usage).description(entry.summary);
    for (const [flag, help, repeatable] of entry.flags) {
      if (repeatable === undefined) command.option(flag, help);
      else
        command.option(flag, help, (value: string, earlier?: string[]) => [
          ...(earlier ?? []),
          value,
        ]);
    }
    command.action(() => withProgress(() => execute(entry, command)));
  }
  return program;
}

async function withProgress(action: () => Promise<void>): Promise<void> {
  const { startProgress, endProgress } = await import('./progress/progress.ts');
  startProgress();
  await action().finally(endProgress);
}

async function execute(entry: CommandEntry, command: Command): Promise<void> {
  const { Flags } = await import('./input/flags.ts');
  const flags = new Flags({ operands: command.args, options: command.opts() });
  if ('command' in entry) {
    const loaded = await entry.command();
    await loaded.execute(flags);
  } else {
    const { launch } = await import('./execution/launch.ts');
    await launch(kindOf(entry, flags), flags);
  }
}
