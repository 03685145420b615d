import {
  type Reconstruction,
  ReconstructionJob,
  canModelOf,
  summariseReconstruction,
} from '@foodweb/can';
import { LEAST_DRAWS, tidyDraws, withAddedConstraints } from '@foodweb/can/internal';
import { type CanModel, type FoodWeb, createWeb } from '@foodweb/core';
import { SEEDS } from '@foodweb/core/internal/validation';
import { canWorkbook, readCanModel } from '@foodweb/formats';
import { reconstructionEvidence } from '@foodweb/report';
import { LABELS } from '../labels.ts';
import type { Study } from '../protocol.ts';
import { DataReader } from './data.ts';
import { nameFrom } from './open-files.ts';
import { WEB_FILE, flagsOf } from './present.ts';
import { COUNTS, numberIn, optionalNumberIn } from './settings.ts';
import type { Work } from './work.ts';

interface Source {
  readonly model: CanModel;
  readonly webs: readonly FoodWeb[];
  /** The command's words for the same model. */
  readonly words: readonly string[];
}

export function reconstructionWork(study: Study): Work<Reconstruction> {
  const options = {
    draws: optionalNumberIn(study.settings, LABELS.draws, { ...COUNTS, least: LEAST_DRAWS }),
    seed: numberIn(study.settings, LABELS.drawSeed, SEEDS),
  };
  const { model, webs, words } = sourceOf(study);
  const settings = { ...options, model };
  return {
    job: new ReconstructionJob(model, options),
    webs,
    settings,
    describe(result) {
      const { chains: _chains, ...stored } = result;
      return {
        summary: summariseReconstruction(result),
        evidence: reconstructionEvidence(result),
        command: ['reconstruct', ...words, ...flagsOf(options)],
        json: stored,
        csv: () => tidyDraws(result),
      };
    },
  };
}

/** It needs no draw, so that an impossible model can be edited too. */
export function workbookOf(study: Study): Blob {
  return new Blob([Uint8Array.from(canWorkbook(sourceOf(study).model))]);
}

function sourceOf({ web: file, data, settings }: Study): Source {
  const reader = new DataReader(data);
  const { workbook, reading } = data;
  if (workbook !== undefined) {
    const model = withAddedConstraints(reader.constraints(), (check) => ({
      name: nameFrom([workbook]),
      ...readCanModel(workbook, { ...reader.options, check }),
    }));
    return { model, webs: [], words: [workbook.name, ...reader.flags()] };
  }
  const web = createWeb(file);
  const numbers = {
    observationError: optionalNumberIn(settings, LABELS.observationError),
    importRange: optionalNumberIn(settings, LABELS.importRange, { least: 1 }),
    biomassRange: optionalNumberIn(settings, LABELS.biomassRange, { least: 1 }),
  };
  const observed = reader.observed(web);
  const model = withAddedConstraints(reader.constraints(), () =>
    canModelOf(web, {
      ...numbers,
      observed:
        reading.relative === true ? observed.map((one) => ({ ...one, kind: 'index' })) : observed,
      schedule: reader.schedule(web),
    }),
  );
  return { model, webs: [web], words: [WEB_FILE, ...reader.flags(), ...flagsOf(numbers)] };
}
