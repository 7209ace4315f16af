import { DrsubError, type Constraint } from '@drsub/core';
import { dualNewton, type DualNewton } from '@drsub/kernels';
import { ActiveSet } from './active-set.ts';
import { Newton } from './newton.ts';
import { SavedBasis } from './saved-basis.ts';
import { Simplex } from './simplex.ts';
import type { System } from './system.ts';

export type Operators = Required<Pick<Constraint, 'project' | 'maximize' | 'warmStart'>>;

export function giveUp(job: string): never {
  const message = `${job} did not meet its optimality conditions; the rows may be too close to dependent`;
  throw new DrsubError({ code: 'no-convergence', plugin: 'polytope', message });
}

/** The fast methods, backed by the sure one. A warm vector holds the projection's multipliers, then the simplex basis. */
export function operatorsOf(system: System): Operators {
  const { rows, columns } = system;
  const simplex = new Simplex(system);
  const { basis } = simplex.vertex;
  const saved = new SavedBasis(system, basis, rows);
  const warmLength = rows + saved.length;
  let newton: DualNewton | undefined;
  let activeSet: ActiveSet | undefined;
  return {
    warmStart: () => new Float64Array(warmLength),
    project(y, out, warm) {
      const usable = warm?.length === warmLength;
      newton ??= dualNewton({ ...system, values: system.A.values }) ?? new Newton(system);
      let { duals } = newton;
      for (let i = 0; i < rows; i++) duals[i] = usable ? warm[i] : 0;
      if (!newton.solve(y, out)) {
        activeSet ??= new ActiveSet(system);
        if (!activeSet.solve(y, out)) giveUp('the projection');
        duals = activeSet.duals;
      }
      if (usable) for (let i = 0; i < rows; i++) warm[i] = duals[i];
    },
    maximize(direction, out, warm) {
      const usable = warm?.length === warmLength;
      if (usable) saved.read(warm);
      else basis.size = 0;
      if (!simplex.solve(direction, out)) {
        activeSet ??= new ActiveSet(system);
        if (!activeSet.maximize(direction, out)) giveUp('the linear maximisation');
        basis.size = 0;
      }
      if (usable) saved.write(warm);
    },
  };
}
