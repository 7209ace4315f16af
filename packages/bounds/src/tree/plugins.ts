import {
  definePlugin,
  isDrsubError,
  parseOptions,
  type Bound,
  type BoundParts,
  type Objective,
  type Proof,
} from '@drsub/core';
import { boundsOf } from '@drsub/core/derive';
import { pricingFor, trackerWorkOf, valueWorkOf } from '@drsub/core/internal';
import * as z from 'zod';
import { concaveRelaxation } from '../concave/relaxation.ts';
import { lagrangianRelaxation } from '../lagrangian/relaxation.ts';
import { marginalRelaxation } from '../marginals/relaxation.ts';
import { PricedProof } from '../priced/priced-proof.ts';
import { BranchAndBound, type Plan } from './branch-and-bound.ts';
import { Budget } from './budget.ts';
import type { WorkCounter } from './domain.ts';
import { FeasibleSets } from './feasible-sets.ts';
import type { Relaxation } from './relaxation.ts';

const options = z.strictObject({
  effort: z.number().gt(0).max(1e6).default(1).describe('A factor on its budget of work.'),
});

/** The options of `lagrangianBound`. */
export type LagrangianBoundOptions = z.input<typeof options>;
/** The options of `branchAndBound`. */
export type BranchAndBoundOptions = z.input<typeof options>;

/** Up to this many items the search always goes to the end. An objective that does not give its size may be slow. */
const ALWAYS_SETTLED = { sized: 20, unsized: 14 };

/** For the same reason, such an objective gets this share of the budget. */
const UNSIZED_SHARE = 1 / 8;

/** The relaxations that apply to a problem. One that holds at the corners holds for a multilinear objective between them. */
type Choice = (parts: Required<BoundParts>, work: WorkCounter) => Pick<Plan, 'onPoints' | 'onSets'>;

function prove(
  parts: BoundParts,
  factor: number,
  choose: Choice,
  needsRelaxation: boolean,
  warn: (message: string) => void,
): Proof | undefined {
  const { objective, constraint, forSets } = parts;
  const effort = factor * (parts.effort ?? 1);
  const pricing = forSets ? pricingFor(parts) : undefined;
  const proveStored = (stored: Objective): Proof | undefined =>
    prove({ ...parts, objective: stored }, factor, lagrangian, true, warn);
  if (pricing) return new PricedProof({ ...parts, effort }, pricing, { warn, prove: proveStored });
  const work = { done: 0 };
  const { onPoints, onSets } = choose({ ...parts, effort }, work);
  if (forSets ? needsRelaxation && onSets.length === 0 : onPoints.length === 0) return undefined;
  const budget = new Budget(objective.size === undefined ? UNSIZED_SHARE * effort : effort);
  const sets = new FeasibleSets(constraint, work);
  const { dimension, size } = objective;
  const { marginal, change } = trackerWorkOf(objective)(sets.most);
  const isTiny = dimension <= (size === undefined ? ALWAYS_SETTLED.unsized : ALWAYS_SETTLED.sized);
  const exhaustive = (isTiny && effort >= 1) || sets.count() * (200 + marginal + change + sets.fitWork) <= budget.root;
  // With nothing to bound by, a search that cannot end is of use only to find a set that meets an equality.
  if (onSets.length + onPoints.length === 0 && !exhaustive && !sets.rules.accepts) return undefined;
  // A determinant costs far less at a set than at a point, and no more than a change of every item.
  const valueWork = Math.min(valueWorkOf(objective), dimension * change);
  return new BranchAndBound(parts, { onPoints, onSets, sets, budget, work, valueWork, exhaustive });
}

const listOf = (...relaxations: (Relaxation | undefined)[]): Relaxation[] =>
  relaxations.filter((one) => one !== undefined);

const lagrangian: Choice = ({ objective }, work) => {
  const onSets = listOf(lagrangianRelaxation(objective, work));
  return { onSets, onPoints: objective.multilinear ? onSets : [] };
};

/** The Lagrangian bound is never above a concave one or a mixture of marginal bounds, which so serve only the rest. */
const whateverApplies: Choice = ({ objective, constraint, effort }, work) => {
  const marginals = objective.gamma === 1 ? marginalRelaxation(objective, work, effort) : undefined;
  // The others need each row ranked or the data copied, so they are not the cheapest.
  const isEnough = effort === 0 && marginals !== undefined;
  const dual = isEnough ? undefined : lagrangianRelaxation(objective, work);
  const onSets = dual
    ? [dual]
    : listOf(isEnough ? undefined : concaveRelaxation(objective, { effort }, work), marginals);
  if (objective.multilinear) return { onSets, onPoints: onSets };
  const points = constraint.setsOnly ? undefined : boundsOf(constraint);
  return { onSets, onPoints: listOf(points && concaveRelaxation(objective, { points, effort }, work)) };
};

/** A set that the search never meets may have no finite value. The proof then stops where it is. */
function stoppingAtNonFinite(proof: Proof | undefined, warn: (message: string) => void): Proof | undefined {
  const step = proof?.step.bind(proof);
  if (!proof || !step) return undefined;
  return Object.assign<Proof, Pick<Proof, 'step'>>(proof, {
    step(known) {
      try {
        return step(known);
      } catch (error) {
        if (!isDrsubError(error) || error.code !== 'non-finite') throw error;
        warn(`The proof stopped at a set that has no finite value: ${error.message}`);
        return true;
      }
    },
  });
}

/** Branch-and-bound over whichever relaxations apply to the objective, and with none, enumeration. */
export function branchAndBound(input: BranchAndBoundOptions = {}): Bound {
  return branchAndBoundWith(input, () => undefined);
}

function branchAndBoundWith(input: BranchAndBoundOptions, warn: (message: string) => void): Bound {
  const { effort } = parseOptions(options, input, 'branch-and-bound');
  return { prove: (parts) => stoppingAtNonFinite(prove(parts, effort, whateverApplies, false, warn), warn) };
}

/** The same tree over the Lagrangian relaxation alone, which is for sums of maxima such as facility location. */
export function lagrangianBound(input: LagrangianBoundOptions = {}): Bound {
  return lagrangianWith(input, () => undefined);
}

function lagrangianWith(input: LagrangianBoundOptions, warn: (message: string) => void): Bound {
  const { effort } = parseOptions(options, input, 'lagrangian-bound');
  return { onlyWhenNamed: true, prove: (parts) => prove(parts, effort, lagrangian, true, warn) };
}

export const branchAndBoundPlugin = definePlugin({
  kind: 'bound',
  name: 'branch-and-bound',
  description:
    'For any objective: the relaxations that apply to it, tightened by branching on items, down to enumeration.',
  options,
  create: (given, context) => branchAndBoundWith(given, (message) => context.warn(message)),
});

export const lagrangianBoundPlugin = definePlugin({
  kind: 'bound',
  name: 'lagrangian-bound',
  description:
    'For facility location and plain coverage: a dual bound, tightened by branching. It runs only where it is named.',
  options,
  create: (given, context) => lagrangianWith(given, (message) => context.warn(message)),
});
