import type { Constraint, SetRules, Vector } from '@drsub/core';
import { diameterOf, domainOf } from '@drsub/core/derive';
import { MatroidGreedy } from '@drsub/core/internal';
import { largestMagnitude, norm } from '@drsub/core/vector';

/** What an "exact" maximiser may still miss, as a share of the terms: a simplex method stops at such a tolerance. */
const STOPPING = 1e-11;

type Maximize = NonNullable<Constraint['maximize']>;

/** Over a matroid, greedy is exact, whatever tolerance the constraint's own methods have. */
function greedily(dimension: number, rules: SetRules): Maximize {
  const greedy = new MatroidGreedy(dimension, rules.build());
  return (direction, out) => greedy.maximize(direction, out);
}

/** A selection; a sort; some pivots of a linear program; or rounds of projections. */
function workOf(constraint: Constraint, iterates: boolean): number {
  const { dimension, sets } = constraint;
  if (iterates) return 2e4 * dimension;
  if (sets?.partition ?? sets?.knapsack) return 16 * dimension;
  const rows = constraint.rows?.();
  return 120 * dimension + (rows ? 10 * (rows.A.values.length + rows.Aeq.values.length) : 0);
}

/** Upper bounds on max ⟨direction, y⟩ over a constraint set. */
export class LinearMaximum {
  /** A point that attains the last maximum. */
  readonly point: Vector;
  /** What a maximum costs, in entries read. */
  readonly work: number;
  /** Whether it is found by iteration, to a tolerance. */
  readonly iterates: boolean;
  readonly #maximize: Maximize;
  readonly #boundMaximum: Constraint['boundMaximum'];
  readonly #warm: Vector | undefined;
  readonly #iterated: number;
  readonly #reach: number;

  private constructor(constraint: Constraint, maximize: Maximize, tolerance: number) {
    this.point = new Float64Array(constraint.dimension);
    this.iterates = tolerance > 0;
    this.work = workOf(constraint, this.iterates);
    this.#maximize = maximize;
    this.#boundMaximum = constraint.boundMaximum?.bind(constraint);
    this.#warm = constraint.warmStart?.();
    this.#iterated = tolerance && tolerance * diameterOf(constraint);
    this.#reach = largestMagnitude(domainOf(constraint));
  }

  /** Nothing for a constraint that cannot maximise. For a family of sets, it is over a convex set that holds them. */
  static over(given: Constraint): LinearMaximum | undefined {
    const constraint = given.setsOnly?.relaxation ?? given;
    const { sets, tolerance = 0 } = constraint;
    if (sets?.matroid && (tolerance > 0 || !constraint.maximize))
      return new LinearMaximum(constraint, greedily(constraint.dimension, sets), 0);
    return constraint.maximize && new LinearMaximum(constraint, constraint.maximize.bind(constraint), tolerance);
  }

  /** The maximum, raised by all that rounding and the constraint's tolerance could have taken from it. */
  above(direction: Vector): number {
    const { point } = this;
    const proven = this.#boundMaximum?.(direction, point, this.#warm);
    if (proven === undefined) this.#maximize(direction, point, this.#warm);
    let total = 0;
    let size = 0;
    let terms = 0;
    let steepest = 0;
    for (let i = 0; i < point.length; i++) {
      if (direction[i] > steepest) steepest = direction[i];
      if (point[i] === 0) continue;
      total += direction[i] * point[i];
      size += Math.abs(direction[i] * point[i]);
      terms++;
    }
    const missed = this.#iterated > 0 ? this.#iterated * norm(direction) : 0;
    const allowance = (STOPPING + terms * Number.EPSILON) * (size + steepest * this.#reach);
    return Math.max(total, proven ?? total) + missed + allowance;
  }
}
