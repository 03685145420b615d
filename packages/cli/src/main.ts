#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

const BAD_INPUT = 2;
const NO_SOLUTION = 3;
const OUR_FAULT = 1;

// A reader such as `head` may close the pipe early, and that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : OUR_FAULT),
);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = await report(error);
}

async function report(error: unknown): Promise<number> {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const [{ isInputError, isUserError }, { printable }] = await Promise.all([
    import('@foodweb/core'),
    import('./output/terminal.ts'),
  ]);
  if (isUserError(error)) {
    console.error(`foodweb: ${printable(error.message)}`);
    return isInputError(error) ? BAD_INPUT : NO_SOLUTION;
  }
  console.error(
    'foodweb: an internal error occurred. Please report it, with the command and the web.\n',
    error,
  );
  return OUR_FAULT;
}
