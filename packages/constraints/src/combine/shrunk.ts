import { DrsubError, definePlugin, parseOptions, slot } from '@drsub/core';
import type { Ball, Constraint, ReadyMade, Vector } from '@drsub/core';
import { boundsOf, contains, diameterOf, innerBallOf, lowestPointOf } from '@drsub/core/derive';
import { readyMade, shrunkBy } from '@drsub/core/internal';
import * as z from 'zod';
import { checked } from '../checked.ts';
import { listRows, packRows, type Row } from '../rows.ts';

const options = z.strictObject({
  constraint: slot('constraint').describe('The set to shrink.'),
  delta: z.number().min(0).describe('δ: a ball of this radius about any point of the result lies in the set.'),
});

/** The options of `shrunk`. */
export type ShrunkOptions = ReadyMade<z.input<typeof options>>;

/** Minkowski shrinking (Definition 2, Section 4.3): c + s(C − c) with s = 1 − δ/R, for a ball B(c, R) inside C. */
export function shrunk(input: ShrunkOptions): Constraint {
  const { constraint, delta } = parseOptions(options, input, 'shrunk');
  const set = readyMade<'constraint'>(constraint, 'shrunk', ['constraint']);
  const ball = innerBallOf(set);
  if (!(ball.radius > 0)) {
    const message = 'a set with no interior cannot be shrunk, and no ball was found inside this one';
    throw new DrsubError({ code: 'invalid-input', plugin: 'shrunk', path: ['constraint'], message });
  }
  if (delta >= ball.radius) {
    const message = `must be less than ${ball.radius}, the radius of the set's inner ball, got ${delta}`;
    throw new DrsubError({ code: 'invalid-input', plugin: 'shrunk', path: ['delta'], message });
  }
  return delta === 0 ? set : checked('shrunk', shrink(set, ball, delta));
}

export function shrink(set: Constraint, { center, radius }: Ball, delta: number): Constraint {
  const { dimension, tolerance } = set;
  const pull = delta / radius;
  const scale = 1 - pull;
  const drawIn = (x: Vector): Vector => {
    for (let i = 0; i < dimension; i++) x[i] += pull * (center[i] - x[i]);
    return x;
  };
  const moved = (row: Row): Row => {
    const atCenter = row.values.reduce((total, value, k) => total + value * center[row.indices[k]], 0);
    return { ...row, limit: scale * row.limit + pull * atCenter };
  };
  const { lower, upper } = boundsOf(set);
  const bounds = { lower: drawIn(lower.slice()), upper: drawIn(upper.slice()) };
  const rows = set.rows?.bind(set);
  const operators: Constraint = { ...shrunkBy(delta, set, { center, radius }), bounds };
  const maximize = (direction: Vector, out: Vector, warm?: Vector): void => {
    set.maximize?.(direction, out, warm);
    drawIn(out);
  };
  return {
    ...operators,
    ...(set.maximize && { maximize }),
    ...(rows && { rows: () => packRows(dimension, listRows(rows()).map(moved)) }),
    tolerance,
    downClosed: false,
    diameter: scale * diameterOf(set),
    lowestPoint() {
      const hasLeast = lower.every((least) => least >= 0) && (set.downClosed === true || contains(set, lower, 0));
      return hasLeast ? bounds.lower.slice() : lowestPointOf(operators);
    },
    innerBall: () => ({ center: center.slice(), radius: radius - delta }),
  };
}

export const shrunkPlugin = definePlugin({
  kind: 'constraint',
  name: 'shrunk',
  description: 'A set drawn in towards its centre, so that a ball of radius delta about any point stays inside it.',
  options,
  create: ({ constraint, delta }, context) => shrunk({ constraint: context.resolve('constraint', constraint), delta }),
});
