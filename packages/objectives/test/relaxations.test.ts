import { createRandom } from '@drsub/core';
import { dot } from '@drsub/core/vector';
import { CholeskyDecomposition, Matrix, inverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Cholesky } from '../src/cholesky.ts';
import * as objectives from '../src/index.ts';

const N = 6;
const range = (count) => [...Array(count).keys()];
const corners = range(2 ** N).map((bits) => Float64Array.from(range(N), (i) => (bits >> i) & 1));
const table = (rows, columns, entry) => range(rows).map(() => range(columns).map(entry));
const gram = (rows, scale = 1) => rows.map((a) => rows.map((b) => scale * dot(a, b)));

/** Half of the seeds draw from three values, so that there are ties, zeros and certain items. */
function families(random, scale, tied) {
  const draw = () => (tied ? random.integer(3) / 2 : random.uniform() ** 2);
  const signed = () => scale * (draw() - draw());
  const weights = range(5).map(() => scale * draw());
  const edges = (weight) => range(12).map(() => [random.integer(N), random.integer(N), weight()]);
  const features = (concave, more) => () =>
    objectives.concaveFeatures({ features: table(N, 5, () => scale * draw()), concave, ...more });
  const made = {
    linear: () => objectives.linear({ weights: range(N).map(signed), constant: signed() }),
    budget: () => objectives.budgetAllocation({ probabilities: table(N, 5, () => 0.99 * draw()), weights }),
    sqrt: features('sqrt'),
    log: features('log'),
    saturating: features('saturating'),
    power: features('power', { exponent: 0.1 }),
    chances: () => objectives.probabilisticCoverage({ probabilities: table(N, 5, draw), weights }),
    quadratic: () =>
      objectives.quadratic({ H: table(N, N, () => -scale * draw()), h: range(N).map(() => scale * draw()) }),
    indefinite: () =>
      objectives.quadratic({ H: table(N, N, signed), h: range(N).map(signed), allowNonSubmodular: true }),
    cut: () => objectives.graphCut({ edges: edges(() => scale * draw()), nodes: N }),
    signedCut: () => objectives.graphCut({ edges: edges(signed), nodes: N, allowNonSubmodular: true }),
    revenue: () => objectives.revenue({ edges: edges(() => scale * draw()), nodes: N, probability: 0.4 }),
    dpp: () =>
      objectives.softmaxDpp({
        kernel: gram(
          table(N, 4, () => draw() - draw()),
          scale,
        ),
        ridge: scale / 50,
      }),
    penalized: () => objectives.linearPenalty({ objective: made.budget(), costs: range(N).map(signed) }),
    mixed: () =>
      objectives.sum({
        objectives: [
          made.quadratic(),
          objectives.facilityLocation({ utility: table(4, N, () => scale * draw()) }),
          made.linear(),
        ],
        weights: [0.5, 3, -2],
        allowNonSubmodular: true,
      }),
  };
  return made;
}

function expectRelaxes(f, scope, random) {
  const g = f.concaveRelaxation(scope);
  const { lower, upper } = scope.points ?? { lower: corners[0], upper: corners.at(-1) };
  const inBox = (t) => t.map((share, i) => lower[i] + share * (upper[i] - lower[i]));
  const drawPoint = () => inBox(lower.map(() => (random.uniform() < 0.3 ? random.integer(2) : random.uniform() ** 2)));
  const targets = [...corners.map(inBox), ...(scope.points || f.multilinear ? range(20).map(drawPoint) : [])];
  const values = targets.map((y) => f.value(y));
  const size = Math.max(...values.map(Math.abs));
  const [slope, unused] = [new Float64Array(N), new Float64Array(N)];
  const expectAbove = (x, points, heights, slack) => {
    const height = g.tangent(x, slope);
    const room = points.map(
      (y, k) =>
        height +
        dot(
          slope,
          y.map((entry, i) => entry - x[i]),
        ) -
        heights[k],
    );
    expect(Math.min(...room)).toBeGreaterThanOrEqual(-slack * (size + Math.abs(height)));
  };
  for (let round = 0; round < 6; round++) {
    const points = [inBox(corners[random.integer(2 ** N)]), drawPoint(), drawPoint()];
    // A function that lies under its own tangents is concave.
    const heights = points.map((x) => g.tangent(x, unused));
    for (const x of points) {
      expectAbove(x, targets, values, 1e-12);
      expectAbove(x, points, heights, 1e-3);
    }
    let steps = 0;
    for (const read of g.tighten?.(points[1]) ?? [])
      if (++steps % 40 === 0 && read > 0) expectAbove(points[2], targets, values, 1e-12);
  }
  expect(g.work).toBeGreaterThan(0);
}

const SCALES = [1e-12, 1e-3, 1, 1e5, 1e12];

test.for(Object.keys(families(createRandom(0), 1, false)))('each tangent of %s lies above every set', (name) => {
  for (const seed of range(10)) {
    const random = createRandom(seed);
    expectRelaxes(families(random, SCALES[seed >> 1], seed % 2)[name](), { effort: 1 }, random);
  }
});

test.for(['linear', 'budget', 'sqrt', 'log', 'power', 'quadratic', 'indefinite', 'dpp', 'penalized'])(
  'each tangent of %s lies above every point of a box',
  (name) => {
    for (const seed of range(10)) {
      const random = createRandom(seed);
      const f = families(random, SCALES[seed >> 1], seed % 2)[name]();
      const upper = corners[0].map(() => (name === 'dpp' ? 1 : 3) * random.uniform());
      const lower = upper.map((bound) => (bound * random.integer(3)) / 2);
      expectRelaxes(f.widen(upper.map((bound) => Math.max(1, bound))), { points: { lower, upper }, effort: 1 }, random);
    }
  },
);

test('a cycle of five gets its semidefinite bound, and with no effort the total weight', () => {
  const f = objectives.graphCut({ edges: range(5).map((u) => [u, (u + 1) % 5]) });
  const centre = new Float64Array(5).fill(1 / 2);
  const [plain, tight] = [0, 1].map((effort) => {
    const g = f.concaveRelaxation({ effort });
    Array.from(g.tighten(centre));
    return g.tangent(centre, new Float64Array(5));
  });
  expect(plain).toBeCloseTo(5, 10);
  expect(tight).toBeCloseTo((25 + 5 * Math.sqrt(5)) / 8, 3);
});

test('there is no relaxation where a weight turns a term convex', () => {
  const given = { probabilities: [[0.5, 0.5]], allowNonSubmodular: true };
  for (const make of [objectives.budgetAllocation, objectives.probabilisticCoverage]) {
    expect(make({ ...given, weights: [1, -1] }).concaveRelaxation).toBeUndefined();
    const negated = objectives.sum({ objectives: [make(given)], weights: [-1], allowNonSubmodular: true });
    expect(negated.concaveRelaxation({ effort: 1 })).toBeUndefined();
  }
});

test('a tangent of a determinant holds where the point has too many items for one step', () => {
  const random = createRandom(1);
  const f = objectives.softmaxDpp({ kernel: gram(table(190, 8, () => random.normal())), ridge: 0.3 });
  const [x, slope] = [new Float64Array(190).map(() => random.uniform() / 10), new Float64Array(190)];
  const constant = f.concaveRelaxation({ effort: 1 }).tangent(x, slope) - dot(slope, x);
  const tracker = f.track();
  for (let size = 0, plane = constant, left = range(190); size < 12; size++) {
    const item = left.reduce((a, b) => (tracker.marginal(b) - slope[b] > tracker.marginal(a) - slope[a] ? b : a));
    tracker.add(item);
    left = left.filter((other) => other !== item);
    expect((plane += slope[item])).toBeGreaterThanOrEqual(tracker.value());
  }
});

test.for([1, 31, 33, 70])("the factor of order %i has ml-matrix's pivots and inverse", (order) => {
  const random = createRandom(order);
  const A = new Matrix(gram(table(order, order + 5, () => random.normal())));
  const cholesky = new Cholesky(order);
  const close = (entries) => entries.map((entry) => expect.closeTo(entry, 8));
  const roots = new CholeskyDecomposition(A).lowerTriangularMatrix.diag();
  const write = (row, out) => out.set(A.getRow(row).slice(0, row + 1));
  expect([...cholesky.pivots(write)]).toEqual(close(roots.map((root) => root ** 2)));
  expect([...cholesky.inverseDiagonal()]).toEqual(close(inverse(A).diag()));
  const middle = order >> 1;
  A.set(middle, middle, A.get(middle, middle) - 1.001 * roots[middle] ** 2);
  expect([...cholesky.pivots(write)].map(Math.sign)).toEqual([...Array(middle).fill(1), -1]);
});
