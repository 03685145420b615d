// The files beside the web: observations, catches, forcing and constraints.
import {
  type CanConstraint,
  type FoodWeb,
  InputError,
  type Observation,
  type Schedule,
  counted,
  createWeb,
  withCatches,
} from '@foodweb/core';
import { forcesCatch } from '@foodweb/core/internal/simulation';
import {
  type AccountEntry,
  type ReadOptions,
  type SourceFile,
  readCatches,
  readConstraints,
  readForcing,
  readObserved,
} from '@foodweb/formats';
import { LABELS } from '../labels.ts';
import type { Answers, Data, Questions, Use } from '../protocol.ts';
import { reported, settledIn } from './file-report.ts';
import { flagsOf } from './present.ts';
import { optionalNumberIn } from './settings.ts';

/** Reads files for one result, and notes the flags with which the command would read the same. */
export class DataReader {
  readonly options: ReadOptions;
  private readonly data: Data;
  private readonly fileFlags: string[] = [];
  private readonly account: AccountEntry[] = [];

  constructor(data: Data) {
    this.data = data;
    this.options = { ...data.reading, account: (entry) => this.account.push(entry) };
  }

  observed(web: FoodWeb): Observation[] {
    const file = this.take('observed');
    if (file === undefined)
      throw new InputError(
        'This needs observations: a table of biomass or of survey indices, by year. Add it under “Your files”.',
      );
    this.fileFlags.push(...flagsOf({ relative: this.options.relative }));
    return readObserved(file, web, this.options);
  }

  /** The forcing and the catches as one schedule. */
  schedule(web: FoodWeb): Schedule | undefined {
    const forcing = this.forcing(web);
    const file = this.take('catch');
    if (file === undefined) return forcing;
    const catches = readCatches(file, web, this.options);
    return forcing === undefined ? catches : withCatches(forcing, catches);
  }

  /** The same for a simulation, in which a catch can set only so high a harvest rate. */
  cappedSchedule(web: FoodWeb): Schedule | undefined {
    const schedule = this.schedule(web);
    if (schedule === undefined || !forcesCatch(schedule)) return schedule;
    const maxHarvest = optionalNumberIn(this.data.reading.settings, LABELS.maxHarvest, {
      least: 1e-9,
    });
    this.fileFlags.push(...flagsOf({ maxHarvest }));
    return maxHarvest === undefined ? schedule : { ...schedule, maxHarvest };
  }

  constraints(): CanConstraint[] {
    const file = this.take('constraints');
    return file === undefined ? [] : readConstraints(file, this.options);
  }

  /** For the files that have been read so far. */
  flags(): string[] {
    if (this.account.length === 0) return this.fileFlags;
    const { decimal } = this.options;
    const settled = settledIn(this.account, this.options).flatMap(([name, meaning]) => [
      '--column',
      `${name}=${meaning}`,
    ]);
    return [...this.fileFlags, ...flagsOf({ decimal }), ...settled];
  }

  private forcing(web: FoodWeb): Schedule | undefined {
    const file = this.take('forcing');
    if (file === undefined) return undefined;
    const period = optionalNumberIn(this.data.reading.settings, LABELS.forcingPeriod, {
      least: 1e-6,
    });
    this.fileFlags.push(...flagsOf({ forcingPeriod: period }));
    return { ...readForcing(file, web, this.options), period };
  }

  private take(use: Use): SourceFile | undefined {
    const file = this.data.files[use];
    this.fileFlags.push(...flagsOf({ [use]: file?.name }));
    return file;
  }
}

/** What the readers make of each file, before any result is asked for. */
export function inspectData({
  web,
  data: { files, reading },
}: Questions['inspect']): Answers['inspect'] {
  const inspect = (
    use: Use,
    describe: (file: SourceFile, options: ReadOptions) => string,
  ): Answers['inspect'] => {
    const file = files[use];
    if (file === undefined) return {};
    const { value, report } = reported(reading, (options) => describe(file, options));
    return { [use]: { ...report, contents: value } };
  };
  return {
    ...inspect('observed', (file, options) =>
      observedInWords(readObserved(file, createWeb(web), options), options),
    ),
    ...inspect('catch', (file, options) =>
      scheduleInWords(readCatches(file, createWeb(web), options)),
    ),
    ...inspect('forcing', (file, options) =>
      scheduleInWords(readForcing(file, createWeb(web), options)),
    ),
    ...inspect('constraints', (file, options) =>
      counted(readConstraints(file, options).length, 'constraint'),
    ),
  };
}

function observedInWords(observed: readonly Observation[], { relative }: ReadOptions): string {
  const years = observed.map(({ year }) => year).toSorted((a, b) => a - b);
  const kind = relative === true ? ', all taken as indices' : '';
  return `${speciesInWords(observed)}, ${years[0]} to ${years.at(-1)}${kind}`;
}

function scheduleInWords({ changes, startYear }: Schedule): string {
  return speciesInWords(changes) + (startYear === undefined ? '' : `, from ${startYear}`);
}

function speciesInWords(rows: readonly { species: string }[]): string {
  return `${new Set(rows.map(({ species }) => species)).size} species`;
}
