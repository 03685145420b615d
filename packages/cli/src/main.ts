#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT_STATUS } from './exit-status.ts';
import { createProgram } from './program.ts';

// A reader such as `head` may close the pipe early, and that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`foodweb: Cannot write the output: ${error.message}.`);
  process.exit(EXIT_STATUS.badInput);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_STATUS.badInput;
  else process.exitCode = (await import('./output/failure.ts')).reportFailure(error);
}
