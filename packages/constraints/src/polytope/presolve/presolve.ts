import { isDrsubError, type Bounds } from '@drsub/core';
import type { Inequality } from '../read.ts';
import { RowCheck } from '../row-check.ts';
import type { System } from '../system.ts';
import { ensureFeasible } from './feasibility.ts';
import { bindingRows, relaxed, systemOf, tighten } from './reduce.ts';
import { checkUnits } from './scaling.ts';

interface Presolved {
  readonly bounds: Bounds;
  readonly system: System;
  readonly check: RowCheck;
}

/** Tightens the box, makes the solvers' system, and refuses a set that is empty by more than the rounding in its rows. */
export function presolve(rows: readonly Inequality[], box: Bounds, checkpoint: () => void): Presolved {
  const from = (given: readonly Inequality[]): Presolved => {
    const bounds = tighten(given, box);
    const system = systemOf(given, box, bounds, checkpoint);
    const binding = bindingRows(given, system);
    checkUnits(binding, box, bounds);
    ensureFeasible(system, binding);
    return { bounds, system, check: new RowCheck(binding, system) };
  };
  try {
    return from(rows);
  } catch (error) {
    // Tightening carries the rounding of one row into the next, and along nearly opposed rows it grows.
    if (!isDrsubError(error) || error.code !== 'empty-set') throw error;
    return from(relaxed(rows, box.lower.length));
  }
}
