import {
  type ConfiguredModel,
  FORCED_TRAITS,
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
  /** Made once, since a fit runs the model thousands of times. Undefined if it holds a freed trait. */
  private readonly fixedForcing: Forcing | undefined;
  /** Whether any run so far has asked for a random number. */
  hasDrawn: boolean = false;

  constructor(
    calibrated: FoodWeb,
    model: ConfiguredModel,
    parameters: readonly SeriesParameter[],
    settings: RunSettings,
  ) {
    this.parameters = parameters;
    this.given = { web: calibrated, model };
    this.settings = settings;
    const freesForcing = FORCED_TRAITS.some((trait) =>
      parameters.some(({ name, species }) => name === trait && species !== undefined),
    );
    this.fixedForcing = freesForcing ? undefined : this.forcingOf(calibrated);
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
    const forcing = this.fixedForcing ?? this.forcingOf(web);
    const stream = randomStream(seed, 'model', 0);
    const random = (): number => {
      this.hasDrawn = true;
      return stream();
    };
    return checkedSimulator(web, model).run({ years, step, forcing, random }, 0);
  }

  private forcingOf(web: FoodWeb): Forcing {
    return forcingByRun(web, { schedule: this.settings.schedule })(0);
  }
}
