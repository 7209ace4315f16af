import type { Vector } from '@drsub/core';
import { norm } from '@drsub/core/vector';
import { refuseEmpty } from '../../options.ts';
import { Refinement } from '../projection/refinement.ts';
import type { Inequality } from '../read.ts';
import { RowCheck } from '../row-check.ts';
import { Elastic } from '../simplex/elastic.ts';
import { Simplex } from '../simplex/simplex.ts';
import { activityOf, type System } from '../system.ts';
import { scaleColumns } from './scaling.ts';

/** Rows that miss one another by less than this share of unit + ‖x‖ are taken to meet, if their own terms allow it. */
const TOUCHING = 1e-11;

/** Refuses an empty set. Rows that only rounding keeps apart are moved to meet, so no later solve finds it empty. */
export function ensureFeasible(system: System, rows: readonly Inequality[]): void {
  const check = new RowCheck(rows, system);
  const scaled = scaledVertex(system);
  const x = scaled && check.firstMissed(scaled) < 0 ? scaled : (vertexOf(system) ?? nearestMiss(system));
  const missed = check.firstMissed(x) < 0 ? -1 : new Refinement(system, check).refine(x, x);
  if (missed >= 0) refuseEmpty('polytope', rows[missed].path, 'found no point that meets this row and the others');
  activityOf(system, x).forEach((activity, i) => (system.b[i] = Math.max(system.b[i], activity)));
}

function vertexOf(system: System): Vector | undefined {
  const x = new Float64Array(system.columns);
  return new Simplex(system).findVertex(x) ? x : undefined;
}

function scaledVertex(system: System): Vector | undefined {
  const units = scaleColumns(system);
  return units && vertexOf(units.scaled)?.map((x, j) => x * units.scales[j]);
}

function nearestMiss(system: System): Vector {
  const { x, violation } = new Elastic(system).solve();
  if (violation <= TOUCHING * (system.unit + norm(x))) return x;
  refuseEmpty(
    'polytope',
    [],
    `every point within the bounds lies ${violation.toPrecision(2)} or more outside some row`,
  );
}
