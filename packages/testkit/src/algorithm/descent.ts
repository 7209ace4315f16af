import type {
  Constraint,
  Descent,
  MinimaxAlgorithm,
  Objective,
  Random,
  Surroundings,
  Transform,
  Vector,
} from '@drsub/core';
import { contains } from '@drsub/core/derive';
import { dot } from '@drsub/core/vector';
import { repeated } from '../calls.ts';
import { plain, runProperties } from '../property.ts';
import { showVector, type Check } from '../report.ts';
import { sampleOracle } from '../samples/problem.ts';
import { follow, keepsItsRatio, type Goal, type Outcome } from './ratio.ts';

const MOST_STEPS = 200;

/** Away from the unit box, where only a minimiser may go. */
const square: Constraint = {
  dimension: 2,
  bounds: { lower: Float64Array.of(-3, -3), upper: Float64Array.of(-2, -2) },
  project: (y, out) => out.set(y.map((coordinate) => Math.min(-2, Math.max(-3, coordinate)))),
};

/** The game is f(x) + ‖m‖²/2, whose slope in m pulls the minimiser against the edge of its set. */
const penaltyAt = (minimizer: Vector): number => dot(minimizer, minimizer) / 2;
const LEAST_PENALTY = 4;

export function checkDescent(
  algorithm: MinimaxAlgorithm,
  random: Random,
  { objective, constraint }: Surroundings,
  transform?: Transform,
): Check[] {
  function at(minimizer: Vector): Objective {
    const penalty = penaltyAt(minimizer);
    return { ...objective, value: (x) => objective.value(x) + penalty };
  }

  const start = (stream: Random): Descent =>
    algorithm.descend({
      objective,
      constraint,
      transform,
      minimax: { dimension: 2, at, gradient: (minimizer, _x, out) => out.set(minimizer) },
      minimizer: { constraint: square, start: Float64Array.of(-3, -2.5) },
      oracle: sampleOracle(),
      random: stream.split('run'),
    });

  function solve(stream: Random): Vector {
    const descent = start(stream);
    for (let step = 0; step < Math.min(descent.steps, MOST_STEPS); step++) if (descent.step()) break;
    return descent.minimizer().slice();
  }

  /** Its share is the minimax value over the value of the best reply to its answer. */
  function run({ optimum }: Goal, stream: Random): Outcome {
    const descent = start(stream);
    const share = (): number => (optimum + LEAST_PENALTY) / (optimum + penaltyAt(descent.minimizer()));
    return follow(descent, share, MOST_STEPS);
  }

  const basic = [
    plain('finds a feasible minimiser', 2, (stream) => {
      const found = solve(stream);
      if (found.length === 2 && contains(square, found)) return 'holds';
      return { expected: 'a point of [−3, −2]²', found: showVector(found) };
    }),
    plain('finds the same minimiser again', 1, (stream) =>
      repeated('the same answer from the same seed', solve(stream), solve(stream)),
    ),
  ];
  return runProperties(random, basic, () =>
    keepsItsRatio(algorithm, transform, { name: 'minimises as well as it guarantees', objectives: [objective], run }),
  );
}
