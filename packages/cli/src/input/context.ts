import {
  type FoodWeb,
  InputError,
  type ModelRegistry,
  type Observation,
  type Schedule,
  dropIsolated,
  webWarnings,
  withCatches,
} from '@foodweb/core';
import {
  type AccountEntry,
  type ReadOptions,
  readCatches,
  readForcing,
  readObserved,
} from '@foodweb/formats';
import { warn } from '../output/terminal.ts';
import { showActivity } from '../progress/progress.ts';
import { columnMeanings, refuseUnmatchedColumns } from './columns.ts';
import { loadWeb, nameFromPath, readSource } from './files.ts';
import type { Flags } from './flags.ts';
import { loadRegistry } from './plugins.ts';

/** What most commands start from: their flags, the models and the webs. */
export interface Context {
  readonly flags: Flags;
  readonly registry: ModelRegistry;
  readonly webs: readonly FoodWeb[];
  readonly reading: ReadOptions;
  /** What became of each part of the files that have been read so far. */
  readonly account: readonly AccountEntry[];
  /** What the user has been warned of in reading them. */
  readonly readingWarnings: readonly string[];
  /** Reads the forcing and the catches as one schedule, if either was given. */
  schedule(): Schedule | undefined;
  /** Reads the observations, if any were given. */
  observed(): Observation[] | undefined;
}

/** `operands` are those that name webs. A web with no name takes its file's, unless it is read `asStated`. */
export async function openContext(
  flags: Flags,
  operands: readonly string[] = flags.operands,
  { asStated = false }: { readonly asStated?: boolean } = {},
): Promise<Context> {
  showActivity('Reading the input');
  const registry = await loadRegistry(flags.all('plugin'));
  const account: AccountEntry[] = [];
  const readingWarnings: string[] = [];
  const warnAndKeep = (warning: string): void => {
    readingWarnings.push(warning);
    warn(warning);
  };
  const reading: ReadOptions = {
    decimal: flags.choice('decimal', ['point', 'comma']),
    predators: flags.choice('predators', ['rows', 'columns']),
    scenario: flags.text('scenario'),
    columns: columnMeanings(flags),
    account: (entry) => account.push(entry),
    relative: flags.has('relative'),
    warn: warnAndKeep,
  };
  const webs = operands.map((operand) => {
    const stated = loadWeb(operand, reading);
    const web = asStated || stated.name ? stated : { ...stated, name: nameFromPath(operand) };
    for (const warning of webWarnings(web, registry.traits()))
      warnAndKeep(`${operand}: ${warning}`);
    return flags.has('dropIsolated') ? dropIsolated(web) : web;
  });
  const schedule = once(() => readSchedule(flags, webs[0], reading));
  const observed = once(() => {
    const path = flags.text('observed');
    return path === undefined ? undefined : readObserved(readSource(path), webs[0], reading);
  });
  // A column may be in any of the files. A mapping is read later, by its own command.
  if (reading.columns !== undefined && !flags.has('mapping')) {
    schedule();
    observed();
    refuseUnmatchedColumns(reading.columns, account);
  }
  if (flags.has('scenario') && !account.some(({ part }) => part?.label === 'EcosimScenario'))
    throw new InputError("--scenario needs one of EwE's own files: .ewemdb, .eweaccdb or .eiixml.");
  return { flags, registry, webs, reading, account, readingWarnings, schedule, observed };
}

/** A file is read once, so that its warnings and its account are not repeated. */
function once<Value>(read: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: read() }).value;
}

function readSchedule(flags: Flags, web: FoodWeb, reading: ReadOptions): Schedule | undefined {
  flags.needs('forcing', ['forcingPeriod']);
  const forcingPath = flags.text('forcing');
  const catchPath = flags.text('catch');
  const period = flags.number('forcingPeriod', { least: 1e-6 });
  const forcing =
    forcingPath === undefined
      ? undefined
      : { ...readForcing(readSource(forcingPath), web, reading), period };
  if (catchPath === undefined) return forcing;
  const catches = readCatches(readSource(catchPath), web, reading);
  return forcing === undefined ? catches : withCatches(forcing, catches);
}
