import type { Objective, Random, Vector } from '@drsub/core';
import { messageOf } from '@drsub/core/internal';
import { compare } from '../calls.ts';
import { runProperties, trial, type Property } from '../property.ts';
import { summarised, type Check } from '../report.ts';
import { declarations } from './declarations.ts';
import { matchesDifferences } from './gradient.ts';
import { probeOf } from './probe.ts';
import { relaxationsLieAbove } from './relaxation.ts';

const UPPER = 3;

/** g(x) = f(UPPER·x), which has on the unit box the declarations that f has on the wider one. */
function squeezed(wide: Objective): Objective {
  const { dimension, monotone, gamma, nonNegative, multilinear, smoothness } = wide;
  const stretch = (x: Vector): Vector => x.map((entry) => UPPER * entry);
  const gradient = wide.gradient?.bind(wide);
  return {
    dimension,
    monotone,
    gamma,
    nonNegative,
    multilinear,
    smoothness: smoothness && UPPER ** 2 * smoothness,
    value: (x) => wide.value(stretch(x)),
    gradient:
      gradient &&
      ((x, out) => {
        gradient(stretch(x), out);
        out.set(stretch(out));
      }),
  };
}

function keepsValues(objective: Objective, wide: Objective): Property {
  return {
    name: 'the same function',
    trials: 10,
    draw(random, index) {
      const probe = probeOf(objective, random);
      return trial({ x: probe.point(random, index) }, ({ x }) =>
        compare('as before widen(), f(x)', objective.value(x), wide.value(x), probe.slack),
      );
    },
  };
}

export function checkWiden(objective: Objective, widen: (upper: Vector) => Objective, random: Random): Check[] {
  let wide: Objective;
  try {
    wide = widen(new Float64Array(objective.dimension).fill(UPPER));
  } catch (error) {
    // An objective may refuse a box on which it is not defined.
    return [{ name: 'widen', status: 'skipped', reason: `it refuses the box [0, ${UPPER}]: ${messageOf(error)}` }];
  }
  const checks = runProperties(random, [keepsValues(objective, wide)], () => {
    // An estimate is exact at the corners of the unit box alone.
    if (wide.estimated) return [];
    const probe = probeOf(squeezed(wide), random.split('scale'));
    const gradient = probe.objective.gradient?.bind(probe.objective);
    const relaxations = relaxationsLieAbove({ ...probe, objective: wide }, UPPER);
    return [gradient && matchesDifferences(probe, gradient), ...declarations(probe), ...relaxations];
  });
  return summarised('widen', checks, `widen, read as f(${UPPER}x)`);
}
