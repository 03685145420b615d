import { type IntegratorSettings, type Workspace, withWorkspace } from '@foodweb/numerics/ode';
import type { Finding, RunRequest, Simulator, Stationary } from '../model/model.ts';
import { stabilityOf } from '../model/stability.ts';
import type { Random } from '../random.ts';
import { formatNumber } from '../text/phrases.ts';
import type { FoodWeb } from '../web/food-web.ts';
import type { CommunityEquations } from './community-equations.ts';
import { Community } from './community.ts';
import { findEquilibrium, leadingEigenvalue } from './equilibrium.ts';
import { record } from './record.ts';
import { settle } from './stopping-rule.ts';

/** A model that is written as differential equations, on one web. */
export interface OdeModel {
  readonly web: FoodWeb;
  /** New equations, with every species alive. */
  equations(workspace: Workspace): CommunityEquations;
  start(random: Random): Float64Array;
  /** The state that the model holds steady, if it has one. Its stability is reported. */
  readonly reference?: Float64Array;
  /** The harvest is a yearly rate, and is multiplied by this. */
  readonly yearsPerTimeUnit: number;
  readonly solver: IntegratorSettings['solver'];
  /** The relative error allowed in each step. */
  readonly tolerance: { readonly run: number; readonly settle: number };
  /** The work allowed for settling, in derivatives. */
  readonly workToSettle: number;
}

export type OdeDynamics = Required<
  Pick<Simulator, 'run' | 'settle' | 'equilibrium' | 'inspect' | 'audit'>
>;

/** The work allowed for each unit of time in a run, in derivatives. */
const WORK_PER_TIME = 2e5;
/** An unstable equilibrium is no place to settle, so biomass that starts on one is moved by up to this share. */
const NUDGE = 0.05;

/** All that a simulator does, for a model that is written as differential equations. */
export function odeDynamics(model: OdeModel): OdeDynamics {
  const atStart = <Result>(
    request: RunRequest,
    use: (equations: CommunityEquations) => Result,
  ): Result =>
    withEquations(model, (equations) => {
      equations.setConditions(request.forcing.at(0));
      return use(equations);
    });
  const { solver, tolerance } = model;
  return {
    run: (request) =>
      withEquations(model, (equations) => {
        const mostDerivatives = WORK_PER_TIME * (request.years + 100);
        const settings = { solver, tolerance: tolerance.run, mostDerivatives };
        const community = new Community(equations, model.start(request.random), settings);
        return record(community, request, model.yearsPerTimeUnit);
      }),
    settle: (request) =>
      atStart(request, (equations) => {
        const settings = {
          solver,
          tolerance: tolerance.settle,
          mostDerivatives: model.workToSettle,
        };
        const community = new Community(equations, model.start(request.random), settings);
        return settleOnStableState(community, request.random);
      }),
    equilibrium: (request, near) =>
      atStart(request, (equations) => findEquilibrium(equations, near)),
    inspect: () => ({ findings: stabilityFindings(model) }),
    audit: () => stabilityFindings(model),
  };
}

/** The workspace has room for several square matrices, and for many arrays by link and by species. */
function withEquations<Result>(
  model: OdeModel,
  use: (equations: CommunityEquations) => Result,
): Result {
  const species = model.web.species.length;
  const numbers = 10 * species ** 2 + 64 * model.web.links.length + 512 * (species + 1);
  return withWorkspace(8 * numbers, (workspace) => use(model.equations(workspace)));
}

function settleOnStableState(community: Community, random: Random): Stationary {
  const { equations, biomass } = community;
  const onUnstableEquilibrium =
    biomass.some((amount) => amount > 0) &&
    equations.isSteady(biomass) &&
    stabilityOf(leadingEigenvalue(equations, biomass)) === 'unstable';
  if (!onUnstableEquilibrium) return settle(community);
  biomass.set(biomass.map((amount) => amount * (1 + NUDGE * (2 * random() - 1))));
  const settled = settle(community);
  return { ...settled, rule: `${settled.rule} after a nudge off an unstable equilibrium` };
}

function stabilityFindings(model: OdeModel): Finding[] {
  const { reference } = model;
  if (reference === undefined || !reference.some((biomass) => biomass > 0)) return [];
  const eigenvalue = withEquations(model, (equations) => leadingEigenvalue(equations, reference));
  const verdict = stabilityOf(eigenvalue);
  const text = `The reference state is ${verdict}: the leading eigenvalue has a real part of ${formatNumber(eigenvalue)} a year.`;
  return [{ text, warning: verdict === 'unstable' }];
}
