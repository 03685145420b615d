import { isInputError } from '@foodweb/core';
import { isUserError, withFlags } from '@foodweb/core/internal/validation';
import { EXIT_STATUS } from '../exit-status.ts';
import { blamingPlugin } from '../input/plugins.ts';
import { printable } from './terminal.ts';

/** Prints an error, and returns the exit status. Only our own faults show a stack trace. */
export function reportFailure(thrown: unknown): number {
  const error = blamingPlugin(thrown);
  if (!isUserError(error)) {
    console.error(
      'foodweb: an internal error occurred. Please report it, with the command and the web.\n',
      error,
    );
    return EXIT_STATUS.ourFault;
  }
  console.error(`foodweb: ${printable(withFlags(error.message))}`);
  return isInputError(error) ? EXIT_STATUS.badInput : EXIT_STATUS.noSolution;
}
