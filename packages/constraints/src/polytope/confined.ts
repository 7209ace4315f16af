import type { Bounds, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { operatorsOf, type Operators } from './operators.ts';
import type { RowCheck } from './row-check.ts';
import type { System } from './system.ts';

/** How far a point may lie outside the declared bounds, as a share of the coordinate or of 1. A run allows as much. */
const SLACK = 1e-6;

const slackAt = (value: number): number => SLACK * Math.max(1, Math.abs(value));

/**
 * The operators, kept within the bounds that the polytope declares. The solvers' box is wider, and between nearly
 * opposed rows a point can meet them all and still stray. It is then found again, in a box that leaves no room for that.
 */
export function confined(
  operators: Operators,
  system: System,
  check: RowCheck,
  bounds: Bounds,
): Pick<Operators, 'project' | 'maximize'> {
  const { lower, upper } = bounds;
  const loose = Int32Array.from(lower.keys()).filter((j) => system.lower[j] < lower[j] || system.upper[j] > upper[j]);
  if (loose.length === 0) return operators;
  const strays = (x: Vector): boolean => loose.some((j) => Math.max(lower[j] - x[j], x[j] - upper[j]) > slackAt(x[j]));
  const narrow = once(() =>
    operatorsOf(
      {
        ...system,
        lower: lower.map((least, j) => Math.max(system.lower[j], least - slackAt(least) / 2)),
        upper: upper.map((most, j) => Math.min(system.upper[j], most + slackAt(most) / 2)),
      },
      check,
    ),
  );
  const confine =
    (method: 'project' | 'maximize'): Operators['project'] =>
    (input, out, warm) => {
      operators[method](input, out, warm);
      if (strays(out)) narrow()[method](input, out);
    };
  return { project: confine('project'), maximize: confine('maximize') };
}
