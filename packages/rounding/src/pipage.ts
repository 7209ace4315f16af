import { DrsubError, definePlugin, type Partition, type Random, type Rounding, type Vector } from '@drsub/core';
import { FEASIBILITY } from '@drsub/core/internal';
import { fill, requireFeasible } from './fill.ts';

const isFractional = (value: number): boolean => value > FEASIBILITY && value < 1 - FEASIBILITY;

/**
 * Draws a set with Pr[i ∈ S] = xᵢ, whose count in each group is that group's sum rounded up or down. Each move trades
 * mass between two entries of a group, along which a submodular f is convex, so E f(S) ≥ f(x). With `costs`, a
 * move keeps a group's cost in place of its sum.
 */
export function drawPipage(x: Vector, { groupOf, limits }: Partition, random: Random, costs?: Vector): number[] {
  const y = x.slice();
  const open = new Int32Array(limits.length).fill(-1);
  for (let j = 0; j < y.length; j++) {
    const group = groupOf[j];
    if (group < 0 || !isFractional(y[j])) continue;
    const i = open[group];
    if (i >= 0) {
      const rate = costs ? costs[i] / costs[j] : 1;
      const up = Math.min(1 - y[i], y[j] / rate);
      const down = Math.min(y[i], (1 - y[j]) / rate);
      const move = random.uniform() * (up + down) < down ? up : -down;
      y[i] += move;
      y[j] -= move * rate;
    }
    if (i < 0 || !isFractional(y[i])) open[group] = isFractional(y[j]) ? j : -1;
  }
  const sure = [...y.keys()].filter((i) => y[i] >= 1 - FEASIBILITY);
  // The leftovers come last, so that they are the ones to go where a fractional limit has no room for them.
  return [...sure, ...[...y.keys()].filter((i) => isFractional(y[i]) && random.uniform() < y[i])];
}

/** Randomised pipage rounding (Calinescu, Chekuri, Pál and Vondrák), for limits on disjoint groups. */
export function pipage(): Rounding {
  return {
    prepare({ constraint }) {
      const rules = constraint.sets;
      const partition = rules?.partition;
      if (!rules || !partition) {
        const message =
          'it needs a constraint that limits disjoint groups (sets.partition); the rounding "auto" fits any';
        throw new DrsubError({ code: 'missing-capability', plugin: 'pipage', message });
      }
      return (x, random) =>
        requireFeasible(constraint, [fill(x, rules, drawPipage(x, partition, random))], 'pipage')[0];
    },
  };
}

export const pipagePlugin = definePlugin({
  kind: 'rounding',
  name: 'pipage',
  description: 'Draws a set that holds each item with its probability and is worth f(x) or more on average.',
  create: pipage,
});
