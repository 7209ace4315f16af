import type { Vector } from '@drsub/core';
import { gradientOf } from '@drsub/core/derive';
import { distance, norm } from '@drsub/core/vector';
import { written } from '../calls.ts';
import { cycle } from '../draws.ts';
import { forAll, plain, trial, type Properties, type Property, type Verdict } from '../property.ts';
import { show } from '../report.ts';
import { rise, type Probe } from './probe.ts';

const HIDDEN = 'value() is constant up to rounding';

/** The length of a move along an axis. An estimate is exact only from corner to corner. */
const stepOf = ({ objective }: Probe, index: number): number => (objective.estimated ? 1 : cycle([1, 0.5, 0.1], index));

/** Tests the axes whose turn it is, unless rounding would hide a fault. */
const onAxes = (probe: Probe, index: number, test: (i: number) => Verdict): Verdict =>
  probe.slack > probe.spread ? 'undecided' : forAll(probe.axes(index), test);

/** A property of each axis at a point. */
function alongAxes(probe: Probe, name: string, test: (x: Vector, i: number, step: number) => Verdict): Property {
  return {
    name,
    trials: probe.trials,
    undecided: HIDDEN,
    draw: (random, index) =>
      trial({ x: probe.point(random, index) }, ({ x }) =>
        onAxes(probe, index, (i) => test(x, i, stepOf(probe, index))),
      ),
  };
}

function monotone(probe: Probe): Property {
  return alongAxes(probe, 'monotone', (x, i, step) => {
    const from = Math.min(x[i], 1 - step);
    const gain = rise(probe.objective, x, i, from, from + step);
    if (gain >= -probe.slack) return 'holds';
    const expected = `raising x[${i}] from ${show(from)} by ${step} does not lower f`;
    return { expected, found: `f changes by ${show(gain)}` };
  });
}

function diminishing(probe: Probe, gamma: number): Property {
  function gainsNoLess(low: Vector, high: Vector, i: number, step: number): Verdict {
    const [fromLow, fromHigh] = [Math.min(low[i], 1 - step), Math.min(high[i], 1 - step)];
    const early = rise(probe.objective, low, i, fromLow, fromLow + step);
    const late = rise(probe.objective, high, i, fromHigh, fromHigh + step);
    if (early >= gamma * late - probe.slack) return 'holds';
    const share = gamma === 1 ? '' : `γ = ${show(gamma)} times `;
    return {
      expected: `a step of ${step} in coordinate ${i} gains at x (from ${show(fromLow)}) at least ${share}what it gains at max(x, y) (from ${show(fromHigh)})`,
      found: `${show(early)} against ${show(late)}`,
    };
  }
  return {
    name: 'diminishing returns',
    trials: probe.trials,
    undecided: HIDDEN,
    draw(random, index) {
      const x = probe.point(random, index);
      // A far y lets the diminishing terms mask one that grows, so every other y differs from x in one place.
      const y = index % 2 ? x.with(random.integer(x.length), 1) : probe.point(random, index + 1);
      return trial({ x, y }, ({ x, y }) => {
        const above = y.map((entry, i) => Math.max(entry, x[i]));
        return onAxes(probe, index, (i) => gainsNoLess(x, above, i, stepOf(probe, index)));
      });
    },
  };
}

function multilinear(probe: Probe): Property {
  const { objective } = probe;
  return alongAxes(probe, 'multilinear', (x, i) => {
    const [part, whole] = [rise(objective, x, i, 0, 0.3), rise(objective, x, i, 0, 1)];
    if (Math.abs(part - 0.3 * whole) <= probe.slack) return 'holds';
    return { expected: `raising x[${i}] from 0 to 0.3 gains ${show(0.3 * whole)}, as on a line`, found: show(part) };
  });
}

function nonNegative(probe: Probe): Property {
  return {
    name: 'non-negative',
    trials: probe.trials,
    draw: (random, index) =>
      trial({ x: probe.point(random, index) }, ({ x }) => {
        const least = [x, ...probe.axes(index).flatMap((i) => [x.with(i, 0), x.with(i, 1)])]
          .map((point) => probe.objective.value(point))
          .reduce((a, b) => Math.min(a, b));
        if (least >= -probe.slack) return 'holds';
        return { expected: 'f ≥ 0 at x, and with any one coordinate moved to 0 or 1', found: show(least) };
      }),
  };
}

function smooth(probe: Probe, smoothness: number): Property {
  const gradient = gradientOf(probe.objective);
  const slack = probe.objective.gradient ? probe.slack : 1e6 * probe.noise;
  return {
    name: 'smoothness',
    draw(random, index) {
      const x = probe.point(random, index);
      const here = written(gradient, x);
      let y = probe.point(random, index + 1);
      // Power iteration turns y − x towards the direction in which the gradient changes fastest.
      for (let turn = 0; turn < 2 * (index % 4); turn++) {
        const change = written(gradient, y).map((entry, i) => entry - here[i]);
        const length = norm(change);
        if (length > 0) y = x.map((entry, i) => Math.min(1, Math.max(0, entry - (0.05 * change[i]) / length)));
      }
      return trial({ x, y }, ({ x, y }) => {
        const [apart, change] = [distance(x, y), distance(written(gradient, x), written(gradient, y))];
        if (apart === 0) return 'undecided';
        if (change <= smoothness * apart * (1 + 1e-6) + slack * Math.sqrt(x.length)) return 'holds';
        return { expected: `‖∇f(x) − ∇f(y)‖ / ‖x − y‖ ≤ ${show(smoothness)}`, found: show(change / apart) };
      });
    },
  };
}

export function declarations(probe: Probe): Properties {
  const { objective } = probe;
  const { gamma, smoothness, estimated, labels, dimension } = objective;
  return [
    (objective.monotone || (gamma ?? 1) < 1) && monotone(probe),
    gamma !== undefined && diminishing(probe, gamma),
    objective.nonNegative && nonNegative(probe),
    objective.multilinear && !estimated && multilinear(probe),
    smoothness !== undefined && !estimated && smooth(probe, smoothness),
    labels &&
      plain('labels', 1, () => {
        const distinct = new Set(labels).size;
        if (labels.length === dimension && distinct === dimension) return 'holds';
        return { expected: `${dimension} distinct labels`, found: `${labels.length}, of which ${distinct} differ` };
      }),
  ];
}
