import { definePlugin, parseOptions, type Constraint } from '@drsub/core';
import { once } from '@drsub/core/internal';
import type * as z from 'zod';
import { below } from '../below.ts';
import { checked } from '../checked.ts';
import { unlimited } from '../options.ts';
import { confined } from './confined.ts';
import { dualBound } from './dual-bound.ts';
import { boundDiameter, findChebyshevBall, findLowestPoint, isDownClosed } from './geometry.ts';
import { operatorsOf } from './operators.ts';
import { presolve } from './presolve/presolve.ts';
import { inequalitiesOf, options, readPolytope } from './read.ts';
import { rowRules } from './rules.ts';

/** The options of `polytope`. */
export type PolytopeOptions = z.input<typeof options>;

/**
 * {Ax ≤ b, Aeq·x = beq, lower ≤ x ≤ upper}. Both operators are exact up to rounding, check their own answers, and are
 * much faster with a warm start. Counting an equality as two rows, it takes up to 2²⁴ entries, and either the rows or
 * the columns must number at most 1,000. The sizes of its coordinates may differ by a factor of 10¹².
 */
export function polytope(input: PolytopeOptions): Constraint {
  return polytopeWith(input, unlimited);
}

export function polytopeWith(input: PolytopeOptions, checkpoint: () => void): Constraint {
  const { linear, box } = readPolytope(parseOptions(options, input, 'polytope'));
  const rows = inequalitiesOf(linear);
  const { bounds, system, check } = presolve(rows, box, checkpoint);
  const operators = operatorsOf(system, check);
  const { project, maximize } = confined(operators, system, check, bounds);
  const boundOf = once(() => dualBound(rows, check.rows, box));
  const lowest = once(() => findLowestPoint(system, bounds, operators));
  const diameter = once(() => boundDiameter(bounds, operators));
  const downClosed = once(() => isDownClosed(rows, bounds, operators));
  const ball = once(() => findChebyshevBall(system, operators));
  return checked('polytope', {
    dimension: system.columns,
    project,
    maximize,
    warmStart: operators.warmStart,
    ...(box.lower.every((least) => least >= 0) && {
      boundMaximum(direction, out, warm) {
        operators.maximize(direction, out, warm);
        return Math.min(...operators.multipliers().map((y) => boundOf()(direction, y)));
      },
    }),
    maximizeBelow: below(system.upper, (top) => operatorsOf({ ...system, upper: top }, check).maximize),
    bounds,
    // These two take linear programs, which a run that is short of time need not wait for.
    get downClosed() {
      return downClosed();
    },
    get diameter() {
      return diameter();
    },
    lowestPoint: () => lowest().slice(),
    innerBall: () => ({ ...ball(), center: ball().center.slice() }),
    sets: rowRules(rows, box),
    rows: () => linear,
  });
}

export const polytopePlugin = definePlugin({
  kind: 'constraint',
  name: 'polytope',
  description: 'Linear inequalities Ax ≤ b and equalities Aeq·x = beq, within bounds.',
  options,
  create: (given, context) =>
    polytopeWith({ ...given, dimension: given.dimension ?? context.dimension }, context.checkpoint),
});
