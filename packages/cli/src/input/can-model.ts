import { extname } from 'node:path';
import { canModelOf } from '@foodweb/can';
import { withAddedConstraints } from '@foodweb/can/internal';
import { type CanConstraint, type CanModel, InputError } from '@foodweb/core';
import { flagOf } from '@foodweb/core/internal/validation';
import { canWorkbook, readCanModel, readConstraints } from '@foodweb/formats';
import { checkDestination } from '../output/destination.ts';
import { printable } from '../output/terminal.ts';
import { writeWhole } from '../output/whole-file.ts';
import { type Context, openContext } from './context.ts';
import { nameFromPath, namesWorkbook, readSource } from './files.ts';
import type { Flags } from './flags.ts';

/** These build a model from a web. A workbook states all that for itself. */
const WEB_FLAGS = [
  'observed',
  'catch',
  'forcing',
  'forcingPeriod',
  'relative',
  'observationError',
  'importRange',
  'biomassRange',
  'dropIsolated',
  'column',
];

/** The context of a command that takes a workbook as a whole model, and not as a web. */
export async function openCanContext(flags: Flags): Promise<Context> {
  if (!namesWorkbook(flags.operands[0])) return openContext(flags);
  const stray = WEB_FLAGS.find((name) => flags.has(name));
  if (stray !== undefined)
    throw new InputError(
      `${flagOf(stray)} is for a web, and ${flags.operands[0]} is an RCaN workbook, which holds its own data. Edit it, or add rows with --constraints.`,
    );
  return openContext(flags, []);
}

/** The workbook's model or the web's, with any further constraints. All its mistakes are listed at once. */
export function loadCanModel(context: Context): CanModel {
  const { flags, reading, webs } = context;
  const path = flags.text('constraints');
  const added: CanConstraint[] =
    path === undefined ? [] : readConstraints(readSource(path), reading);
  return withAddedConstraints(added, (check) => {
    if (webs.length > 0) return modelOfWeb(context);
    const [workbook] = flags.operands;
    const stated = readCanModel(readSource(workbook), { ...reading, check });
    return { ...stated, name: stated.name ?? nameFromPath(workbook) };
  });
}

function modelOfWeb(context: Context): CanModel {
  const { flags, webs } = context;
  const observed = context.observed();
  if (observed === undefined)
    throw new InputError(
      `${flags.operands[0]} is a web and not an RCaN workbook, so it needs --observed: a table of biomass by year.`,
    );
  return canModelOf(webs[0], {
    observed: flags.has('relative') ? observed.map((one) => ({ ...one, kind: 'index' })) : observed,
    schedule: context.schedule(),
    observationError: flags.number('observationError', { least: 0 }),
    importRange: flags.number('importRange', { least: 1 }),
    biomassRange: flags.number('biomassRange', { least: 1 }),
  });
}

/** Before any sampling, so that an impossible model can be edited too. */
export async function saveWorkbook(model: CanModel, flags: Flags): Promise<void> {
  const path = flags.text('workbook');
  if (path === undefined) return;
  if (extname(path).toLowerCase() !== '.xlsx')
    throw new InputError(`--workbook must end in .xlsx, and ${path} does not.`);
  checkDestination(path, flags.inputs());
  await writeWhole(path, [canWorkbook(model)]);
  console.error(`Wrote the model to ${printable(path)}`);
}
