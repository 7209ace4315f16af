import type { Constraint, Objective, Path, Vector } from '@drsub/core';
import { contains, projected } from '@drsub/core/derive';
import type { Deadline } from '../deadline.ts';
import { noCalls, type Calls } from '../guards/checks.ts';
import { guardConstraint } from '../guards/constraint.ts';
import { guardObjective, labelsOf, type Labels } from '../guards/objective.ts';
import { blaming, placed, type Source } from '../parts/blame.ts';
import { checkDimension, type Builder } from '../parts/builder.ts';
import { checkNonNegative, onDomainOf } from './domain.ts';

/** An objective and a constraint, checked against each other and guarded. */
export interface Stage {
  readonly objective: Objective;
  readonly constraint: Constraint;
  /** The same two parts, for watching a run without adding to its counts. */
  readonly uncounted: { readonly objective: Objective; readonly constraint: Constraint };
  readonly objectiveSource: Source;
  readonly calls: Calls;
  readonly labels: Labels;
}

/** The objective sets the constraint's dimension, and the constraint then sets the objective's domain. */
export function wireStage(
  described: { objective: unknown; constraint: unknown },
  builder: Builder,
  deadline: Deadline,
): Stage {
  const objectivePlan = builder.plan('objective', described.objective, ['objective']);
  const constraintPlan = builder.plan('constraint', described.constraint, ['constraint']);
  builder.share('objective', () => builder.build(objectivePlan));
  builder.share('dimension', () => builder.shared('objective').dimension);
  builder.share('constraint', () => builder.build(constraintPlan));
  const [written, set] = [builder.shared('objective'), builder.shared('constraint')];
  checkDimension(constraintPlan, set, written.dimension, 'the objective');

  const calls = noCalls();
  const [counting, watching] = [calls, noCalls()].map((tally) => ({ calls: tally, deadline }));
  const { source: objectiveSource } = objectivePlan;
  const watched = guardConstraint(set, constraintPlan.source, watching);
  checkNonNegative(watched, constraintPlan.source);
  const widened = blaming(objectiveSource, () => onDomainOf(watched, constraintPlan.source, written));
  const objective = guardObjective(widened, objectiveSource, counting);
  const constraint = guardConstraint(set, constraintPlan.source, counting, watched.bounds);
  builder.share('objective', () => objective);
  builder.share('constraint', () => constraint);
  const uncounted = { objective: guardObjective(widened, objectiveSource, watching), constraint: watched };
  return { objective, constraint, uncounted, objectiveSource, calls, labels: labelsOf(widened, objectiveSource) };
}

export function feasibleStart(
  start: Vector,
  constraint: Constraint,
  path: Path,
  warn: (message: string) => void,
): Vector {
  if (start.length !== constraint.dimension) {
    const message = `has ${start.length} entries, but the problem has dimension ${constraint.dimension}`;
    throw placed({ code: 'size-mismatch', path, message });
  }
  if (constraint.setsOnly) {
    if (contains(constraint, start)) return start;
    throw placed({
      code: 'invalid-input',
      path,
      message: 'under a set constraint, it must be 1 on a feasible set and 0 elsewhere',
    });
  }
  if (!contains(constraint, start))
    warn(`The ${path.join("'s ")} lies outside the constraint set, so its projection is used.`);
  return projected(constraint, start);
}
