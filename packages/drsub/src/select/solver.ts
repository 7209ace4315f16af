// From a goal and limits to runs of `auto`.
import type { Objective } from '@drsub/core';
import { once, relativeGap, type CloseEnough, type Priced } from '@drsub/core/internal';
import type { Progress, Result, RunOptions, Selection } from '@drsub/runtime';
import { auto } from '../auto/auto.ts';
import type { Aim } from '../auto/effort.ts';
import { recipe } from '../auto/recipe.ts';
import { aboutLimits, constraintOf, furtherConstraint } from './constraint.ts';
import { retelling, type Retell } from './errors.ts';
import type { Limits } from './limits.ts';
import type { Goal, Means } from './objective.ts';
import type { Request } from './schema.ts';

export type Solved = Result & { readonly selection: Selection };

export interface Solver {
  readonly objective: Objective;
  /** Whether a set gets all the items that `k` and the other limits allow. */
  readonly fills: boolean;
  /** Its warnings are in its result alone, since a run may not be the one that is reported. */
  readonly run: (aim: Aim, k?: number) => Promise<Solved>;
}

interface RunMeans extends Means {
  readonly options: () => RunOptions;
}

export async function solverOf(request: Request, goal: Goal, limits: Limits, means: RunMeans): Promise<Solver> {
  const { runtimeFor, make, warn, options } = means;
  const objective = await goal.make();
  const further = await furtherConstraint(request, objective, limits, make);
  const whole = once(() => goal.median?.whole(objective));
  const watched = ({ onProgress, ...others }: RunOptions): RunOptions => ({
    ...others,
    onProgress: onProgress && ((progress) => onProgress(progress.best > 0 ? inDistances(progress, whole()) : progress)),
  });
  const { dimension } = objective;
  const stages = (objective as Priced).pricing ? (await import('../auto/cores.ts')).recipeOrCores : recipe;
  const exactly = goal.needsCount ? await import('./exactly.ts') : undefined;
  const count = exactly?.countOf(limits, dimension);
  const isTooDear = exactly !== undefined && limits.k !== undefined && count === undefined;
  if (isTooDear) warn('not even the cheapest items make up `k` within `budget`, so the count is left free');
  const retell: Retell = (issue) => {
    if (issue.path?.[0] === 'objective') return goal.retell(issue);
    const told = aboutLimits(issue, request);
    const isAboutCount = issue.code === 'no-feasible-set' && count !== undefined;
    return isAboutCount ? { ...told, message: `\`k\` asks for exactly ${count}, and ${told.message}` } : told;
  };
  return {
    objective,
    fills: objective.monotone || count !== undefined,
    async run(aim, k = limits.k) {
      const atMost = constraintOf({ ...limits, k }, dimension, further);
      const constraint = exactly
        ? exactly.setsOf(await retelling(make('constraint', atMost, { dimension, objective }), retell), limits, count)
        : atMost;
      const problem = { objective, constraint, algorithm: auto(stages, aim), rounding: 'auto', seed: request.seed };
      const runtime = await runtimeFor(constraint);
      return retelling(runtime.solve(problem, watched(options())) as Promise<Solved>, retell);
    },
  };
}

/** `whole` is the sum of a set's value and its total distance. */
function inDistances(progress: Progress, whole: number | undefined): Progress {
  if (whole === undefined) return progress;
  const { best, bound } = progress;
  const gap = bound !== null && bound < whole ? Math.max(0, bound - best) / (whole - bound) : null;
  return { ...progress, totalDistance: Math.max(0, whole - best), gap };
}

/** It stops at the gap as a selection reports it: on the total distance, where there is one. */
export function aimOf({ effort, gap }: Request, { median, shares }: Goal, objective: Objective): Aim {
  const efforts = shares ? { effort: effort * shares.search, proofEffort: effort * shares.proof } : { effort };
  if (gap === undefined) return efforts;
  const whole = median?.whole(objective);
  const isCloseEnough: CloseEnough = (value, bound) =>
    whole === undefined ? relativeGap(bound, value) <= gap : bound - value <= gap * (whole - bound);
  return { ...efforts, isCloseEnough };
}
