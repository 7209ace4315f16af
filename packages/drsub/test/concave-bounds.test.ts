// Too many sets for the tree to enumerate at a small effort, and few enough for the test to.
import { branchAndBound } from '@drsub/bounds';
import { dot } from '@drsub/core/vector';
import {
  budgetAllocation,
  graphCut,
  linearPenalty,
  probabilisticCoverage,
  quadratic,
  softmaxDpp,
} from '@drsub/objectives';
import { box, cardinality, knapsack } from '@drsub/constraints';
import { expect, test } from 'vitest';
import { createRandom, solve } from '../src/index.ts';

const N = 12;
const range = (count) => [...Array(count).keys()];
const corners = range(2 ** N).map((bits) => Float64Array.from(range(N), (i) => (bits >> i) & 1));
const total = (x) => x.reduce((a, b) => a + b, 0);

function objectivesOf(random, scale) {
  const draw = () => random.integer(5) / 4;
  const table = (columns, entry) => range(N).map(() => range(columns).map(entry));
  const weights = range(9).map(() => scale * draw());
  const rows = table(5, () => draw() - draw());
  const edges = range(30).map(() => [random.integer(N), random.integer(N), scale * (draw() - 0.3)]);
  return [
    probabilisticCoverage({ probabilities: table(9, () => draw() * random.integer(2)), weights }),
    linearPenalty({
      objective: budgetAllocation({ probabilities: table(9, () => draw() / 2), weights }),
      costs: scale / 3,
    }),
    quadratic({ H: table(N, () => -scale * draw()), h: range(N).map(() => 3 * scale * draw()) }),
    graphCut({ edges, nodes: N, allowNonSubmodular: true }),
    softmaxDpp({ kernel: rows.map((a) => rows.map((b) => scale * dot(a, b))), ridge: scale / 10 }),
  ];
}

test.for([1e-12, 1, 1e12])('no step of a proof falls below the best set, at a scale of %f', (scale) => {
  const random = createRandom(Math.log10(scale) + 20);
  const costs = Float64Array.from(range(N), () => 1 + random.integer(4));
  const cases = [
    [box({ dimension: N }), () => true],
    [cardinality({ dimension: N, k: 5, atLeast: 5 }), (x) => total(x) === 5],
    [knapsack({ costs, budget: 13 }), (x) => dot(costs, x) <= 13],
  ];
  for (const objective of objectivesOf(random, scale)) {
    const values = corners.map((x) => objective.value(x));
    for (const [constraint, fits] of cases) {
      const best = Math.max(...values.filter((_, k) => fits(corners[k])));
      const first = corners.findIndex(fits);
      const known = { x: corners[first], value: values[first], setValue: values[first] };
      const proof = branchAndBound({ effort: 0.5 }).prove({ objective, constraint, forSets: true });
      for (let done = false; !done;) {
        done = proof.step(known);
        expect(Math.min(proof.sets, proof.points)).toBeGreaterThanOrEqual(best - 1e-14 * Math.abs(best));
      }
      expect(proof.sets).toBeLessThanOrEqual(best + 2e-9 * Math.abs(best) + 1e-10 * scale);
    }
  }
});

test('the best point of a concave objective is proven, also past the unit box', async () => {
  // With one customer for each channel, the optimum spends 2 on each.
  const probabilities = range(4).map((i) => range(4).map((j) => (i === j ? 0.5 : 0)));
  const constraint = { type: 'knapsack', costs: [1, 1, 1, 1], budget: 8, upper: 5 };
  const { upperBound } = await solve({ objective: { type: 'budget-allocation', probabilities }, constraint });
  expect(upperBound).toBeGreaterThanOrEqual(3);
  expect(upperBound).toBeCloseTo(3, 7);
});

/** Σ min(1, x_i + x_{i+1}) around a cycle of five, which is its own relaxation and has kinks. */
const cycle = {
  dimension: 5,
  monotone: true,
  value: (x) => total(x.map((share, i) => Math.min(1, share + x[(i + 1) % 5]))),
  concaveRelaxation: () => ({
    work: 20,
    tangent(x, slope) {
      slope.fill(0);
      for (const i of range(5)) if (x[i] + x[(i + 1) % 5] < 1) for (const j of [i, (i + 1) % 5]) slope[j]++;
      return cycle.value(x);
    },
  }),
};

function pointBound(objective, constraint, x = new Float64Array(objective.dimension)) {
  const proof = branchAndBound().prove({ objective, constraint, forSets: false });
  while (proof && !proof.step({ x, value: objective.value(x), setValue: -Infinity }));
  return proof?.points ?? Infinity;
}

test("a stranger's relaxation with kinks is climbed to near its top", () => {
  const bound = pointBound(cycle, knapsack({ costs: [1, 1, 1, 1, 1], budget: 2.4 }));
  expect(bound).toBeGreaterThanOrEqual(4.8);
  expect(bound).toBeLessThan(4.85);
});

test('a relaxation is not trusted on a box that its objective cannot be widened to', () => {
  expect(pointBound(cycle, box({ dimension: 5, upper: 2 }))).toBe(Infinity);
});

test('a relaxation that is not finite at the vertices still gives its bound', () => {
  const value = (x) => total(x.map(Math.sqrt));
  const tangent = (x, slope) => (slope.set(x.map((share) => 0.5 / Math.sqrt(share))), value(x));
  const objective = { dimension: 4, monotone: true, value, concaveRelaxation: () => ({ work: 8, tangent }) };
  // By Cauchy and Schwarz, the optimum is √(budget × Σ 1/cost).
  const best = Math.sqrt(1 + 1 / 2 + 1 / 3 + 1 / 4);
  const bound = pointBound(objective, knapsack({ costs: [1, 2, 3, 4], budget: 1 }));
  expect(bound).toBeGreaterThanOrEqual(best);
  expect(bound).toBeLessThan(1.02 * best);
});

test('a copy with another value is not bounded by the relaxation of the original', () => {
  const original = budgetAllocation({ probabilities: [[0.5], [0.2]] });
  const copy = { ...original, value: (x) => original.value(x) + x[0] * x[1] };
  const constraint = box({ dimension: 2 });
  expect(pointBound(original, constraint)).toBeCloseTo(0.6, 8);
  for (const objective of [copy, linearPenalty({ objective: copy, costs: 0 })]) {
    expect(pointBound(objective, constraint)).toBeGreaterThanOrEqual(1.6);
  }
});
