import {
  type ConfiguredModel,
  type FoodWeb,
  type Forcing,
  type RunSettings,
  type Traits,
  type Trajectory,
  configure,
  forcingByRun,
  hasTrait,
  randomStream,
  withTraits,
} from '@foodweb/core';
import { DEFAULT_SEED, checkedSimulator } from '@foodweb/core/internal/simulation';
import type { SeriesParameter } from './free-parameters.ts';

/** A calibrated model whose parameters can be set, and which runs without noise. */
export class AdjustableModel {
  readonly parameters: readonly SeriesParameter[];
  /** Whether a freed trait of a predator has taken the place of the same trait on its links. */
  readonly replacesLinkTraits: boolean;
  private readonly given: { web: FoodWeb; model: ConfiguredModel };
  private readonly adjustableWeb: FoodWeb;
  private readonly settings: RunSettings;
  /** It is made once, since a fit runs the model thousands of times. */
  private readonly forcing: Forcing;

  constructor(
    calibrated: FoodWeb,
    model: ConfiguredModel,
    parameters: readonly SeriesParameter[],
    settings: RunSettings,
  ) {
    this.parameters = parameters;
    this.given = { web: calibrated, model };
    this.settings = settings;
    this.forcing = forcingByRun(calibrated, { schedule: settings.schedule })(0);
    const isFreed = (predator: number, trait: string): boolean =>
      parameters.some(({ name, species }) => name === trait && species === predator);
    this.replacesLinkTraits = calibrated.links.some((link) =>
      parameters.some(({ name, species }) => species === link.predator && hasTrait(link, name)),
    );
    this.adjustableWeb = {
      ...calibrated,
      links: calibrated.links.map((link) => ({
        ...link,
        traits: Object.fromEntries(
          Object.entries(link.traits).filter(([trait]) => !isFreed(link.predator, trait)),
        ),
      })),
    };
  }

  /** The web and the model with these values of the parameters. With none, they are as they were given. */
  at(values?: readonly number[]): { web: FoodWeb; model: ConfiguredModel } {
    if (values === undefined) return this.given;
    const { model } = this.given;
    const valuesOf = (owner: number | undefined): Traits =>
      Object.fromEntries(
        this.parameters.flatMap(({ name, species }, k) =>
          species === owner ? [[name, values[k]]] : [],
        ),
      );
    const options = valuesOf(undefined);
    return {
      web: withTraits(this.adjustableWeb, { species: (_, s) => valuesOf(s) }),
      model:
        Object.keys(options).length === 0
          ? model
          : configure(model.model, { ...model.given, ...options }),
    };
  }

  /** Throws `NoSolutionError` if the model has none. */
  run(years: number, values?: readonly number[]): Trajectory {
    const { web, model } = this.at(values);
    const { step = 1, seed = DEFAULT_SEED } = this.settings;
    const request = { years, step, forcing: this.forcing, random: randomStream(seed, 'model', 0) };
    return checkedSimulator(web, model).run(request, 0);
  }
}
