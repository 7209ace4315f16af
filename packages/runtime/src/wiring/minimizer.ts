import type { MinimaxParts, Objective, Vector } from '@drsub/core';
import { contains, projected } from '@drsub/core/derive';
import { guaranteesOf, minimizerGradientOf, overlay } from '@drsub/core/internal';
import type { Environment } from '../environment.ts';
import { checkEntries, checkedVector } from '../guards/checks.ts';
import { guardConstraint } from '../guards/constraint.ts';
import { guardObjective } from '../guards/objective.ts';
import { blaming, placed } from '../parts/blame.ts';
import { checkDimension } from '../parts/builder.ts';
import { checkContract } from '../parts/kinds.ts';
import { bestRatio } from './guarantee.ts';
import type { Pipeline } from './pipeline.ts';
import { settingsOf } from './settings.ts';
import { feasibleStart } from './stage.ts';

interface MinimaxWiring {
  readonly parts: MinimaxParts;
  /** f(m, ·), unguarded and uncounted, for a run of its own. */
  readonly at: (minimizer: Vector) => Objective;
  /** α, where α·max f(answer, ·) approaches the minimax value or less. */
  readonly guarantee: number | null;
}

/** Adds the minimiser's side to a pipeline. Unlike the maximiser's, its set may lie anywhere. */
export function wireMinimizer(
  described: { constraint: unknown; start?: Vector },
  pipeline: Pipeline,
  { warn, deadline }: Environment,
): MinimaxWiring {
  const { builder, parts, uncounted, objectiveSource: source, calls } = pipeline;
  const { minimax } = uncounted.objective;
  if (!minimax) {
    const message = 'a problem with a "minimizer" needs an objective of two arguments, and this one has no "minimax"';
    throw placed({ code: 'missing-capability', ...source, message });
  }
  const { dimension } = minimax;
  const plan = builder.plan('constraint', described.constraint, ['minimizer', 'constraint']);
  const set = builder.build(plan, { dimension });
  checkDimension(plan, set, dimension, "the objective's minimiser");
  const constraint = guardConstraint(set, plan.source, { calls, deadline });
  const own = checkedVector(source, 'minimax.start', minimax.start ?? new Float64Array(dimension), dimension);
  // The origin is only a default. Any other start is data, and a set that leaves it out is most likely misplaced.
  if (!described.start && own.some((coordinate) => coordinate !== 0) && !contains(constraint, own)) {
    warn("The objective starts the minimizer outside the minimizer's constraint set, so the projection is used.");
  }
  const start = described.start
    ? feasibleStart(described.start, constraint, ['minimizer', 'start'], warn)
    : projected(constraint, own);

  const at = (minimizer: Vector): Objective =>
    blaming(source, () => {
      // A copy, so that an objective which keeps its argument after all still gives the right values.
      const objective = minimax.at(minimizer.slice());
      checkContract('objective', objective);
      if (objective.dimension === parts.objective.dimension) return objective;
      const message = `minimax.at() gave an objective of dimension ${objective.dimension}, not ${parts.objective.dimension}`;
      throw placed({ code: 'size-mismatch', ...source, message });
    });
  const counted = overlay(minimax, { at: (minimizer) => guardObjective(at(minimizer), source, { calls, deadline }) });
  const slope = minimizerGradientOf(counted);
  const checkpoint = deadline.checkpoint();
  const gradient = (minimizer: Vector, x: Vector, out: Vector): void => {
    checkpoint();
    if (minimax.gradient) calls.gradient++;
    blaming(source, () => slope(minimizer, x, out.fill(NaN)));
    checkEntries(source, 'minimax.gradient(), which must overwrite all of its last argument,', out);
  };
  const convex = blaming(source, () => minimax.convexOver?.(constraint) === true);
  return {
    parts: { ...parts, minimax: { ...counted, gradient }, minimizer: { constraint, start } },
    at,
    guarantee: convex ? minimaxRatio(pipeline) : null,
  };
}

/** As much of a method's ratio as is known to hold against a minimiser. */
function minimaxRatio({ guarantee, algorithm, transform, uncounted, parts }: Pipeline): number | null {
  // A sign that was inferred from a value holds at the minimiser's start alone.
  if (guarantee === null || uncounted.objective.nonNegative !== true) return null;
  // The ratio compares points. Outside a matroid, the best point may hold part of an item that no set can.
  if (uncounted.objective.multilinear && !uncounted.constraint.sets?.matroid) return null;
  if (!transform || settingsOf(algorithm).length === 1) return guarantee;
  // A method that also maximises may owe its ratio to that side. Only its transform's carries over.
  const carried = bestRatio(guaranteesOf(transform), { ...uncounted, oracle: parts.oracle });
  return carried && Math.min(carried, guarantee);
}
