import type { Constraint, Objective, Oracle, Random, Surroundings, Transform, Vector } from '@drsub/core';
import { contains, gradientOf, isFeasibleSet, partitionBuilder } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import { range, shuffled } from '../draws.ts';
import type { Verdict } from '../property.ts';
import { showVector } from '../report.ts';
import { sampleCoverage } from './objectives.ts';

const MOST_ENUMERATED = 16;
const DRAWN_SETS = 200;

const clamp = (entry: number): number => Math.min(1, Math.max(0, entry));

export const limitAt = (dimension: number): number => Math.ceil(dimension / 3);

/** Up to `count` items with a positive entry, largest first. */
export const largestItems = (x: Vector, count: number): number[] =>
  range(x.length)
    .filter((i) => x[i] > 0)
    .sort((i, j) => x[j] - x[i])
    .slice(0, count);

/** At most a third of the items. */
function sampleLimit(dimension: number): Constraint {
  const limit = limitAt(dimension);
  const partition = { groupOf: new Int32Array(dimension), limits: [limit] };
  const unit = new Float64Array(dimension).fill(1);
  function maximizeBelow(direction: Vector, ceiling: Vector, out: Vector): void {
    out.fill(0);
    let room = limit;
    for (const item of largestItems(direction, dimension)) {
      out[item] = Math.min(1, ceiling[item], room);
      room -= out[item];
    }
  }
  return {
    dimension,
    downClosed: true,
    bounds: { lower: new Float64Array(dimension), upper: unit },
    project(y, out) {
      // The nearest point lowers every coordinate by one shift, which bisection finds.
      const exceeds = (shift: number): boolean => y.reduce((total, entry) => total + clamp(entry - shift), 0) > limit;
      let [low, high] = [0, exceeds(0) ? Math.max(...y) : 0];
      for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
        if (exceeds(middle)) low = middle;
        else high = middle;
      }
      for (let i = 0; i < dimension; i++) out[i] = clamp(y[i] - high);
    },
    maximize: (direction, out) => maximizeBelow(direction, unit, out),
    maximizeBelow,
    sets: { build: () => partitionBuilder(partition), partition, matroid: true },
  };
}

/** The small problem that methods, roundings and bounds are tried on: coverage under a limit on the number of items. */
export function sampleProblem(dimension: number): Surroundings {
  return { dimension, objective: sampleCoverage(dimension), constraint: sampleLimit(dimension) };
}

export const sampleOracle = (): Oracle => ({ observe: (objective) => gradientOf(objective), deviation: () => 0 });

/** F = f. */
export const sampleTransform = (): Transform => ({
  sample(_random, positions, weights) {
    positions.fill(1);
    weights.fill(1 / weights.length);
  },
  provenStep: ({ smoothness }, t) => 1 / (smoothness * Math.sqrt(t)),
});

export function feasiblePoint({ constraint, dimension }: Surroundings, x: Vector): Verdict {
  if (x.length === dimension && contains(constraint, x)) return 'holds';
  return { expected: `a point of [0, 1]^${dimension} with Σx ≤ ${limitAt(dimension)}`, found: showVector(x) };
}

export function feasibleSet({ constraint, dimension }: Surroundings, items: readonly number[]): Verdict {
  if (isFeasibleSet(constraint, items)) return 'holds';
  const expected = `at most ${limitAt(dimension)} distinct indices below ${dimension}`;
  return { expected, found: `{${items.join(', ')}}` };
}

/** Every set of at most `most` items, all of them below `end`. */
function setsBelow(end: number, most: number): number[][] {
  if (most === 0) return [[]];
  return [[], ...range(end).flatMap((last) => setsBelow(last, most - 1).map((set) => [...set, last]))];
}

/**
 * The best corner within the limit, which for a multilinear objective is also the best point. Where there are too many
 * to list, it is the best of a sample: that makes a check weaker, but never unfair.
 */
export function bestCorner(objective: Objective, random: Random): { corner: Vector; value: number } {
  const { dimension } = objective;
  const limit = limitAt(dimension);
  const sets =
    dimension <= MOST_ENUMERATED
      ? setsBelow(dimension, limit)
      : range(DRAWN_SETS).map(() => shuffled(dimension, random).slice(0, limit));
  return sets
    .map((set) => indicator(set, dimension))
    .map((corner) => ({ corner, value: objective.value(corner) }))
    .reduce((best, next) => (next.value > best.value ? next : best));
}
