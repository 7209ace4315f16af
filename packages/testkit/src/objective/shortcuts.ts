import type { MaximaLessCosts, SetTracker, Terms, Vector } from '@drsub/core';
import { gradientOf } from '@drsub/core/derive';
import { dot, largestMagnitude } from '@drsub/core/vector';
import { compare, written } from '../calls.ts';
import { drawCorner, drawPoint, range, shuffled } from '../draws.ts';
import { forAll, isFault, trial, type Property, type Verdict } from '../property.ts';
import { show } from '../report.ts';
import { rise, type Probe } from './probe.ts';

export function tracksValue(probe: Probe, track: () => SetTracker): Property {
  const { objective } = probe;
  const { dimension } = objective;
  const slack = 100 * probe.slack;
  return {
    name: 'track against value',
    draw(random, index) {
      const order = shuffled(dimension, random);
      const [added, removed, restored] = range(3).map(() => drawCorner(dimension, random));
      return trial({ added, removed, restored }, (input) => {
        const [tracker, corner] = [track(), new Float64Array(dimension)];
        // A second tracker must not disturb the first.
        track().add(order[0]);
        return forAll(['added', 'removed', 'restored'] as const, (stage) => {
          const goal = Number(stage !== 'removed');
          for (const item of order.filter((i) => input[stage][i] === 1 && corner[i] !== goal)) {
            if (goal === 1) tracker.add(item);
            else tracker.remove(item);
            corner[item] = goal;
          }
          const after = `once the items are ${stage},`;
          const value = compare(`${after} the tracker's value()`, objective.value(corner), tracker.value(), slack);
          if (isFault(value)) return value;
          return forAll(probe.axes(index), (i) =>
            compare(`${after} marginal(${i})`, rise(objective, corner, i, 0, 1), tracker.marginal(i), slack),
          );
        });
      });
    },
  };
}

export function termsSumToGradient({ objective, slack, noise }: Probe, terms: Terms): Property {
  const gradient = gradientOf(objective);
  const scale = -2.5;
  return {
    name: 'terms against gradient',
    trials: 20,
    undecided: 'the gradient is only an estimate',
    draw: (random, index) =>
      trial({ x: drawPoint(objective.dimension, random, index) }, ({ x }) => {
        if (objective.estimated) return 'undecided';
        const expected = written(gradient, x);
        const size = largestMagnitude(expected);
        const out = new Float64Array(x.length).fill(size);
        for (let term = 0; term < terms.count; term++) terms.addGradient(term, x, scale, out);
        const room = objective.gradient ? slack + 1e-9 * size : 1e6 * noise + 1e-4 * size;
        return forAll(range(x.length), (i) =>
          compare(`the sum of the terms' ∂f/∂x[${i}]`, expected[i], (out[i] - size) / scale, room),
        );
      }),
  };
}

/** A property of the value of a set. */
function atCorners({ objective }: Probe, name: string, test: (corner: Vector, value: number) => Verdict): Property {
  return {
    name,
    draw: (random) =>
      trial({ corner: drawCorner(objective.dimension, random) }, ({ corner }) => test(corner, objective.value(corner))),
  };
}

export function hasGrain(probe: Probe, grain: number): Property {
  const property = atCorners(probe, 'grain', (_corner, value) => {
    if (probe.slack >= grain / 2) return 'undecided';
    if (Math.abs(value - grain * Math.round(value / grain)) <= probe.slack) return 'holds';
    return { expected: `f(corner) is a whole multiple of ${show(grain)}`, found: show(value) };
  });
  return { ...property, undecided: 'rounding in value() hides so fine a grain' };
}

export function isSumOfMaxima(probe: Probe, { utility, divisor, costs, constant }: MaximaLessCosts): Property {
  const { rows, offsets, indices, values } = utility;
  return atCorners(probe, 'maxima against value', (corner, value) => {
    let total = 0;
    for (let row = 0; row < rows; row++) {
      // Bounds take the first chosen entry of a row for its largest, so this also tests the order.
      const first = indices.subarray(offsets[row], offsets[row + 1]).findIndex((item) => corner[item] === 1);
      if (first >= 0) total += values[offsets[row] + first];
    }
    return compare(
      "the sum of each row's first chosen entry, over the divisor and less any costs,",
      value,
      total / divisor - dot(costs, corner) + constant,
      100 * probe.slack,
    );
  });
}
