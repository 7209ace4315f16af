import type { Objective, Oracle, Random, Vector } from '@drsub/core';
import { gradientOf } from '@drsub/core/derive';
import { distance } from '@drsub/core/vector';
import { repeated, writesCleanly, written } from './calls.ts';
import { cycle, drawPoint } from './draws.ts';
import { failure, runProperties, thrown, type Property, type Verdict } from './property.ts';
import type { Check } from './report.ts';
import { sampleCoverage, sampleLogarithms } from './samples/objectives.ts';
import { hasMean } from './statistics.ts';

/** Room for differences, which an oracle may count as exact, on objectives whose gradients are near 1. */
const SLACK = 1e-6;
/** Indices for `drawPoint`: an inner point, one on a face, and the origin. */
const SHAPES = [5, 9, 0];

export function checkOracle(oracle: Oracle, random: Random, dimension: number): Check[] {
  let refusal: unknown;
  const objectives = [sampleCoverage(dimension), sampleLogarithms(dimension)].filter((objective) => {
    try {
      oracle.observe(objective, random.split('trial'));
      return true;
    } catch (error) {
      refusal = error;
      return false;
    }
  });
  if (objectives.length === 0) return [failure('observe', thrown(refusal))];

  const atPoints = (name: string, test: (objective: Objective, x: Vector, stream: Random) => Verdict): Property => ({
    name,
    trials: 3 * objectives.length,
    undecided: 'it is declared biased',
    draw(stream, index) {
      const shape = cycle(SHAPES, Math.floor(index / objectives.length));
      const x = drawPoint(dimension, stream, shape).map((entry) => Math.round(10 * entry) / 10);
      return { input: { x }, test: (input) => test(cycle(objectives, index), input.x, stream.split('draws')) };
    },
  });
  const basic = [
    atPoints('observe', (objective, x, stream) =>
      writesCleanly('an observation', oracle.observe(objective, stream), x),
    ),
    atPoints('reproducible', (objective, x, stream) => {
      const observe = (): Vector => written(oracle.observe(objective, stream.split('twin')), x);
      return repeated('the same observation from the same stream', observe(), observe());
    }),
  ];
  return runProperties(random, basic, () => {
    const deviation = oracle.deviation?.(dimension);
    return [
      atPoints('unbiased', (objective, x, stream) => {
        if (oracle.biased) return 'undecided';
        const observe = oracle.observe(objective, stream);
        const target = written(gradientOf(objective), x);
        return hasMean((out) => observe(x, out), { target, slack: SLACK, label: (i) => `coordinate ${i}` });
      }),
      deviation !== undefined &&
        atPoints('deviation', (objective, x, stream) => {
          const [observe, seen] = [oracle.observe(objective, stream), x.slice()];
          const truth = written(gradientOf(objective), x);
          const draw = (out: Vector): void => {
            observe(x, seen);
            out[0] = distance(seen, truth) ** 2;
          };
          const target = Float64Array.of(deviation ** 2);
          return hasMean(draw, { target, slack: SLACK ** 2, atMost: true, label: () => '‖observation − ∇f‖²' });
        }),
    ];
  });
}
