import { InputError, type TraitValue } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { AMOUNT_TRAITS } from '@foodweb/core/internal/web';
import { type Account, convertedText, fieldPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { MASS_UNITS, amountFactor, kilogramsPer } from '../table/biomass-units.ts';
import { keyOf, splitUnits, titleFor } from '../table/headers.ts';
import { scaled } from '../table/numbers.ts';
import { isPerCent, mismatchOf, unitProblem } from '../table/units.ts';
import { meantTrait } from '../table/vocabulary.ts';
import type { Values } from './graph.ts';

interface Setting {
  readonly file: string;
  readonly of: 'species' | 'links';
  readonly biomassUnit: string | undefined;
  readonly weightsAreFlows: boolean;
  readonly account: Account;
  readonly options: ReadOptions;
}

interface Meaning {
  readonly trait: string;
  readonly factor: number;
}

/** Turns the attributes of nodes, or of arcs, into traits. */
export class Attributes {
  /** Undefined for an attribute that is ignored. */
  private readonly meanings = new Map<string, Meaning | undefined>();
  private readonly setting: Setting;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  traitsOf(values: Values): Values {
    const traits = new Map<string, TraitValue>();
    for (const [attribute, value] of values) {
      if (!this.meanings.has(attribute)) this.meanings.set(attribute, this.meaningOf(attribute));
      const meaning = this.meanings.get(attribute);
      if (meaning === undefined) continue;
      traits.set(meaning.trait, typeof value === 'number' ? scaled(value, meaning.factor) : value);
    }
    return traits;
  }

  private meaningOf(attribute: string): Meaning | undefined {
    const { file, of, biomassUnit, weightsAreFlows, account, options } = this.setting;
    const place = fieldPlace(file, `${attribute} (of ${of === 'species' ? 'nodes' : 'arcs'})`);
    const title = titleFor(attribute, options);
    if (title === '') {
      account.passOver(place, 'as asked');
      return undefined;
    }
    const isWeight = keyOf(title) === 'weight';
    const known = weightsAreFlows && isWeight ? 'flow' : meantTrait(title, of);
    const trait = known ?? (isWeight ? 'weight' : title);
    const refusal = (problem: string): InputError =>
      new InputError(`${file}, attribute "${attribute}": ${problem}`);
    const reserved = of === 'species' ? ['name'] : ['prey', 'predator'];
    if (
      reserved.includes(trait) ||
      [...this.meanings.values()].some((other) => other?.trait === trait)
    )
      throw refusal(
        `the file gives ${trait} already. Leave one out, as with ${columnText(attribute, 'ignore')}.`,
      );
    const unit = known === undefined ? '' : splitUnits(title)[1];
    const problem = unitProblem(unit, trait);
    if (problem !== undefined) throw refusal(problem);

    if (AMOUNT_TRAITS.includes(trait)) {
      const factor = amountFactor(unit, biomassUnit);
      if (factor === undefined) throw refusal(mismatchOf(unit, biomassUnit));
      account.read(place, trait, factor === 1 ? unit : convertedText(unit, biomassUnit));
      return { trait, factor };
    }
    account.read(place, trait, unit);
    if (!trait.endsWith('Mass') || unit === '')
      return { trait, factor: isPerCent(unit) ? 0.01 : 1 };
    const factor = kilogramsPer(unit);
    if (factor === undefined) throw refusal(`its unit is "${unit}". Use ${MASS_UNITS}.`);
    return { trait, factor };
  }
}
