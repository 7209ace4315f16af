import type { Constraint, Vector } from '@drsub/core';
import { dot } from '@drsub/core/vector';
import { dualNewton, type DualNewton } from '@drsub/kernels';
import { giveUp, refuse } from './errors.ts';
import { scaleColumns } from './presolve/scaling.ts';
import { ActiveSet } from './projection/active-set.ts';
import { Newton } from './projection/newton.ts';
import { Refinement } from './projection/refinement.ts';
import type { RowCheck } from './row-check.ts';
import { Maximizer, ScaledMaximizer } from './simplex/maximizer.ts';
import type { System } from './system.ts';

/** How far each fast method may leave a row, in the system's tolerances. */
const NEWTON_TOLERANCES = 2;
const MOST_MARGIN = 24;

export interface Operators extends Required<Pick<Constraint, 'project' | 'maximize' | 'warmStart'>> {
  /** The multipliers of the rows as they were written, from each solver that the last `maximize` asked. */
  readonly multipliers: () => Vector[];
}

/**
 * The fast methods, backed by the active-set method, and every answer held to the rows as they were written. A warm vector holds
 * the projection's multipliers, then the simplex basis, and then the scaled one if there is any.
 */
export function operatorsOf(system: System, check: RowCheck): Operators {
  const { rows, columns } = system;
  const plain = new Maximizer(system, rows);
  const units = scaleColumns(system);
  const scaled = units && new ScaledMaximizer(system, units, plain.end);
  // The simplex method may move the rows out, and then clamps each basic column.
  const simplexTolerances = MOST_MARGIN + Math.ceil(Math.sqrt(Math.min(rows, columns)));
  let newton: DualNewton | undefined;
  let activeSet: ActiveSet | undefined;
  let refinement: Refinement | undefined;
  let askedPlain = false;

  const refined = (x: Vector, y: Vector): number => (refinement ??= new Refinement(system, check)).refine(x, y);
  function refine(x: Vector, y: Vector): void {
    const missed = refined(x, y);
    if (missed < 0) return;
    const message =
      'found no point that meets this row to the precision of its own terms; give the coordinates more equal units';
    refuse('no-convergence', check.rows[missed].path, message);
  }

  function maximize(direction: Vector, out: Vector, warm?: Vector): void {
    askedPlain = true;
    if (!plain.solve(direction, out, warm)) giveUp('the linear maximisation');
    if ((plain.fast ? check.firstMissed(out, simplexTolerances) : check.firstMissed(out)) >= 0) refine(out, out);
  }

  /** Where the answer does not bear the units out, the better of the two stands. */
  const maximizeInUnits =
    (own: ScaledMaximizer): Operators['maximize'] =>
    (direction, out, warm) => {
      const { point } = own;
      askedPlain = false;
      const found = own.solve(direction, warm) && (check.firstMissed(point) < 0 || refined(point, point) < 0);
      if (!found || !own.inScale) {
        maximize(direction, out, warm);
        if (!found || dot(direction, out) > dot(direction, point)) return;
      }
      out.set(point);
    };

  return {
    warmStart: () => new Float64Array((scaled ?? plain).end),
    project(y, out, warm) {
      newton ??= dualNewton({ ...system, values: system.A.values }) ?? new Newton(system);
      let { duals } = newton;
      for (let i = 0; i < rows; i++) duals[i] = warm ? warm[i] : 0;
      const fast = newton.solve(y, out);
      if (!fast) {
        activeSet ??= new ActiveSet(system);
        if (!activeSet.solve(y, out)) giveUp('the projection');
        duals = activeSet.duals;
      }
      if (warm) for (let i = 0; i < rows; i++) warm[i] = duals[i];
      if (check.firstMissed(out, fast ? NEWTON_TOLERANCES : Infinity, duals) >= 0) refine(out, y);
    },
    maximize: scaled ? maximizeInUnits(scaled) : maximize,
    multipliers: () =>
      [...(askedPlain ? [plain] : []), ...(scaled ? [scaled] : [])].map((solver) =>
        check.lengths.map((length, i) => solver.dual(i) / length),
      ),
  };
}
