import { convexFacilityLocation, linearPenalty, ratingAttack, sum as sumOf } from '@drsub/objectives';
import { centralDifferences, enumeratedExtension, errorOf, largestGap, randomPoint } from '@drsub/test-support';
import { cornerOf, randomRows, subsets, sum } from '@drsub/test-support';
import { createRandom, solve } from 'drsub';
import { describe, expect, test } from 'vitest';

const random = createRandom(4);
const bestOf = (row, set) => (set.length > 0 ? Math.max(...set.map((j) => row[j])) : 0);
const rowsOf = (m, width) =>
  Array.from({ length: m.length / width }, (_, i) => [...m.slice(i * width, (i + 1) * width)]);
const utility = randomRows(random, 3, 4, 0, 5);
const attacked = (m, set) => sum(rowsOf(m, 4).map((row) => Math.max(0, bestOf(row, set)))) / 3;
const attack = {
  objective: { type: 'rating-attack', utility, relative: true },
  constraint: { type: 'cardinality', k: 2 },
  minimizer: { constraint: { type: 'ball', radius: 1.5 } },
};

describe('objectives', () => {
  const weights = randomRows(random, 4, 4);
  const facility = (m, set) => {
    const blocks = rowsOf(m, 3);
    const terms = blocks.map((a, i) => blocks.map((b, j) => weights[i][j] * sum(a.map((v, c) => v * b[c]))));
    return sum(terms.map((row) => bestOf(row, set))) + 0.7 / sum(m.map((v) => v * v));
  };
  const ratings = ratingAttack({ utility });
  const located = convexFacilityLocation({ blocks: utility[0].map((v) => [v, 1, 0]), weights, lambda: 0.7 });
  const shifted = (m) => m.map((v, k) => v + utility.flat()[k]);
  test.for([
    ['rating-attack', ratings, attacked],
    ['relative', ratingAttack({ utility, relative: true }), (m, set) => attacked(shifted(m), set)],
    ['convex-facility-location', located, facility],
    ['penalty', linearPenalty({ objective: ratings, costs: 1, constant: 2 }), (m, s) => attacked(m, s) + 2 - s.length],
    [
      'sum',
      sumOf({ objectives: [ratings, located], weights: [2, 3] }),
      (m, s) => 2 * attacked(m, s) + 3 * facility(m, s),
    ],
  ])('%s agrees with enumeration, and its gradients with differences', ([, { minimax }, setValue]) => {
    for (const lower of [0, -2, -2]) {
      const [m, x] = [randomPoint(random, 12, lower, 2), randomPoint(random, 4)];
      const exact = (point, at) => enumeratedExtension((set) => setValue(point, set), at);
      const [f, inM, inX] = [minimax.at(m), new Float64Array(12).fill(NaN), new Float64Array(4).fill(NaN)];
      minimax.gradient(m, x, inM);
      minimax.at(randomPoint(random, 12));
      f.gradient(x, inX);
      expect(f.value(x)).toBeCloseTo(exact(m, x), 10);
      expect(
        largestGap(
          inM,
          centralDifferences((point) => exact(point, x), m),
        ),
      ).toBeLessThan(1e-6);
      expect(
        largestGap(
          inX,
          centralDifferences((at) => exact(m, at), x),
        ),
      ).toBeLessThan(1e-6);
    }
  });

  test('convex-facility-location is submodular only where no term is negative', () => {
    expect(located.gamma).toBe(1);
    expect(located.minimax.at(randomPoint(random, 12, -1, 1)).gamma).toBeUndefined();
  });

  test('a sum declares nothing that holds at the start alone', () => {
    const f = linearPenalty({ objective: ratingAttack({ utility: [[5]] }), costs: 1 });
    expect([f.monotone, f.nonNegative]).toEqual([false, false]);
  });
});

// f(m, S) = Σ_e (base_e + ⟨tilt_e, m⟩)·[S covers or cuts e], with m in [−1, 1]² and every weight positive there.
const N = 5;
const PAIRS = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 4],
  [0, 4],
  [1, 3],
];
const TILT = [
  [2, 0],
  [-2, 0.5],
  [1, -1.5],
  [0, 2],
  [-0.5, -2],
  [1.5, 1],
];
const weightAt = (m, e) => 2.6 + TILT[e][0] * m[0] + TILT[e][1] * m[1];
function game(monotone, scale = 1, unit = 1) {
  const overlap = monotone ? 1 : 2;
  const hit = (x, [u, v]) => x[u] + x[v] - overlap * x[u] * x[v];
  const weight = (m, e) => scale * weightAt([m[0] / unit, m[1] / unit], e);
  const slope = (m, x, i) =>
    sum(PAIRS.map((p, e) => (p.includes(i) ? weight(m, e) * (1 - overlap * x[p[0] + p[1] - i]) : 0)));
  return {
    type: 'minimax-function',
    dimension: N,
    minimizerDimension: 2,
    value: (m, x) => sum(PAIRS.map((pair, e) => weight(m, e) * hit(x, pair))),
    gradient: (m, x) => Array.from(x, (_, i) => slope(m, x, i)),
    minimizerGradient: (_m, x) =>
      [0, 1].map((c) => (scale / unit) * sum(PAIRS.map((pair, e) => TILT[e][c] * hit(x, pair)))),
    ...{ monotone, gamma: 1, nonNegative: true, multilinear: true, convex: true },
  };
}
const square = { constraint: { type: 'box', lower: -1, upper: 1 }, start: [1, 0.5] };
const clamp = (v, least) => Math.min(1, Math.max(least, v));

describe('each method follows its rule', () => {
  const T = 12;
  const size = (t) => 0.05 / Math.sqrt(t);
  const step = { type: 'inverse-sqrt', scale: 0.05 };
  const f = game(true);
  const down = (m, t, at, x) => f.minimizerGradient(at, x).map((g, i) => clamp(m[i] - size(t) * g, -1));
  const up = (x, t, m, at, weight = 1) => f.gradient(m, at).map((g, i) => clamp(x[i] + size(t) * weight * g, 0));
  const greedy = (m) => {
    const set = [];
    while (set.length < 2) {
      const gains = Array.from({ length: N }, (_, j) => (set.includes(j) ? -1 : f.value(m, cornerOf([...set, j], N))));
      set.push(gains.indexOf(Math.max(...gains)));
    }
    return cornerOf(set, N);
  };
  const transform = { sample: (_, at, by) => void (at.fill(0.4), by.fill(0.7)), reported: 0.5 };
  const times = (x, by) => x.map((v) => v * by);
  const rules = {
    bgda: (m, x, t) => [down(m, t, m, times(x, 0.5)), up(x, t, m, times(x, 0.4), 0.7), m, 1],
    egce(m, x, t) {
      const [m2, x2] = [down(m, t, m, x), up(x, t, m, x)];
      return [down(m, t, m2, x2), up(x, t, m2, x2), m2, 1];
    },
    gg: (m, x, t) => [down(m, t, m, greedy(m)), x, down(m, t, m, greedy(m)), size(t)],
    egg(m, x, t) {
      const m2 = down(m, t, m, greedy(m));
      return [down(m, t, m2, greedy(m2)), x, m2, size(t)];
    },
  };
  test.for(Object.keys(rules))('%s', async (type) => {
    let [m, x] = [square.start, Array(N).fill(0)];
    const counted = [];
    for (let t = 1; t <= T; t++) [m, x, ...counted[t - 1]] = rules[type](m, x, t);
    const mean = [0, 1].map((c) => sum(counted.map(([p, w]) => w * p[c])) / sum(counted.map(([, w]) => w)));
    const constraint = type.endsWith('gg') ? attack.constraint : 'box';
    for (const [output, expected] of Object.entries({ mean, last: m })) {
      const algorithm = { type, iterations: T, step, output };
      const result = await solve({
        objective: f,
        constraint,
        minimizer: square,
        algorithm,
        ...(type === 'bgda' && { transform }),
      });
      expect(largestGap(result.minimizer, expected)).toBeLessThan(1e-12);
      if (output === 'last') expect(result.guarantee).toBeNull();
    }
  });
});

function leastOnLine(convex) {
  let [low, high] = [-1, 1];
  while (high - low > 1e-4) {
    const third = (high - low) / 3;
    if (convex(low + third) < convex(high - third)) high -= third;
    else low += third;
  }
  return convex(low);
}

const MATROIDS = {
  partition: [
    {
      type: 'partition-matroid',
      groups: [
        [0, 1, 2],
        [3, 4],
      ],
      limits: [1, 1],
    },
    (set) => set.filter((i) => i < 3).length < 2 && set.filter((i) => i >= 3).length < 2,
  ],
  // A triangle with two of its sides doubled.
  graphic: [
    {
      type: 'graphic-matroid',
      edges: [
        [0, 1],
        [0, 1],
        [1, 2],
        [1, 2],
        [0, 2],
      ],
    },
    (set) => set.length < 2 || (set.length === 2 && set[0] >> 1 !== set[1] >> 1),
  ],
};

test.for([
  ['partition', true],
  ['partition', false],
  ['graphic', true],
  ['graphic', false],
])('bgda meets its bound under a %s matroid (monotone: %s)', async ([name, monotone]) => {
  const [constraint, independent] = MATROIDS[name];
  const objective = game(monotone);
  const corners = subsets(N)
    .filter(independent)
    .map((set) => cornerOf(set, N));
  const worst = (m) => Math.max(...corners.map((x) => objective.value(m, x)));
  const optimum = leastOnLine((a) => leastOnLine((b) => worst([a, b])));
  // Both gradients are linear in each coordinate, so their norms peak at corners.
  const norms = subsets(N).flatMap((set) =>
    subsets(2).flatMap((signs) => {
      const [m, x] = [cornerOf(signs, 2).map((v) => 2 * v - 1), cornerOf(set, N)];
      return [objective.gradient(m, x), objective.minimizerGradient(m, x)].map((g) => Math.hypot(...g));
    }),
  );
  const [G, D, iterations] = [Math.max(...norms), Math.sqrt(4 + 8), 2500];
  const [alpha, factor] = monotone ? [1 - 1 / Math.E, (3 - 1 / Math.E) / 2] : [1 / 4, 19 / 16];
  const epsilon = (factor * G * D) / Math.sqrt(iterations);
  for (const step of [D / (G * Math.sqrt(iterations)), undefined]) {
    const algorithm = { type: 'bgda', iterations, step };
    const result = await solve({ objective, constraint, minimizer: square, algorithm });
    expect(result.guarantee).toBeCloseTo(alpha, 12);
    expect(alpha * worst(result.minimizer)).toBeLessThanOrEqual(optimum + epsilon);
    // A ratio as low as α would let a run that never moved pass.
    expect(worst(result.minimizer) - optimum).toBeLessThan((worst(square.start) - optimum) / 2);
    expect(result.selection.value).toBeCloseTo(worst(result.minimizer), 9);
  }
});

test.for(['bgda', 'egce', 'gg', 'egg'])('the default step of %s is free of both units', async (type) => {
  const run = async (scale, unit) => {
    const minimizer = { constraint: { type: 'box', lower: -unit, upper: unit }, start: [unit, unit / 2] };
    const result = await solve({
      ...attack,
      objective: game(true, scale, unit),
      minimizer,
      algorithm: { type, iterations: 30 },
    });
    return result.minimizer.map((v) => v / unit);
  };
  expect(largestGap(await run(2 ** -20, 2 ** 10), await run(1, 1))).toBeLessThan(1e-9);
});

// From the empty set the minimiser's first gradient is almost 0, and the next is not.
test.for(['bgda', 'egce', 'gg', 'egg'])('the default step of %s survives a faint first gradient', async (type) => {
  const draws = createRandom(1);
  const blocks = randomRows(draws, 12, 4).map((block) => block.map((v) => v / Math.hypot(...block)));
  const objective = { type: 'convex-facility-location', blocks, weights: randomRows(draws, 12, 12) };
  const sets = blocks.map(() => ({ type: 'ball', radius: 1, nonNegative: true }));
  const minimizer = { constraint: { type: 'product', sizes: 4, constraints: sets } };
  const before = await solve({ objective, constraint: attack.constraint, algorithm: 'greedy' });
  const after = await solve({ ...attack, objective, minimizer, algorithm: type });
  expect(after.value).toBeLessThan(before.value / 2);
  expect(after.guarantee).toBeNull();
});

test('differences stand in for gradients that are left out', async () => {
  const problem = { constraint: 'box', minimizer: square, algorithm: { type: 'bgda', iterations: 20 } };
  const bare = await solve({
    ...problem,
    objective: { ...game(false), gradient: undefined, minimizerGradient: undefined },
  });
  const full = await solve({ ...problem, objective: game(false) });
  expect(largestGap(bare.minimizer, full.minimizer)).toBeLessThan(1e-6);
});

test('auto gives a feasible minimizer and the reply to it, the same each time', async () => {
  const result = await solve(attack);
  const ratings = utility.flat().map((rating, k) => rating + result.minimizer[k]);
  const pairs = subsets(4).filter((set) => set.length === 2);
  const worst = (m) => Math.max(...pairs.map((set) => attacked(m, set)));
  expect(Math.hypot(...result.minimizer)).toBeLessThanOrEqual(1.5 + 1e-9);
  expect(result.value).toBeCloseTo(
    enumeratedExtension((set) => attacked(ratings, set), result.x),
    10,
  );
  expect(result.selection.value).toBeCloseTo(attacked(ratings, result.selection.items.map(Number)), 10);
  expect(result.selection.value).toBeCloseTo(worst(ratings), 10);
  expect(worst(ratings)).toBeLessThan(worst(utility.flat()));
  expect(await solve(attack)).toEqual(result);
});

test.for([
  [{ algorithm: 'gg' }, 1 - 1 / Math.E],
  [{ algorithm: 'egce' }, 1 / 2],
  [{ transform: 'identity' }, 1 / 2],
  [{ objective: { ...game(true), convex: false }, minimizer: square }, null],
  [{ objective: { type: 'linear-penalty', objective: attack.objective, costs: 1, constant: 2 } }, null],
  [{ objective: { type: 'linear-penalty', objective: attack.objective, costs: 1, constant: 4 } }, 1 / 4],
])('the guarantee is that of the theorem which applies (%#)', async ([changes, ratio]) => {
  expect((await solve({ ...attack, ...changes })).guarantee).toBe(ratio);
});

test('a run that is cut short still has a full reply, and progress follows the least value', async () => {
  const seen = [];
  const result = await solve(attack, { timeLimit: 0, onProgress: (progress) => seen.push(progress) });
  expect(result).toMatchObject({ status: 'time-limit', iterations: 1 });
  expect(result.selection.items).toHaveLength(2);
  expect(seen.at(-1).best).toBe(Math.min(...seen.map(({ value }) => value)));
});

test('a ball that misses the true ratings draws a warning', async () => {
  const { warnings } = await solve({ ...attack, objective: { type: 'rating-attack', utility }, algorithm: 'gg' });
  expect(warnings.join()).toMatch(/starts the minimizer outside/);
});

test.for([
  [{ algorithm: 'bga' }, /cannot solve a minimax problem.*Methods that fit/],
  [{ algorithm: 'bgda', minimizer: undefined }, /has no "minimizer"/],
  [{ objective: { type: 'facility-location', utility } }, /objective of two arguments/],
  [{ minimizer: { constraint: { type: 'box', dimension: 5 } } }, /minimizer\.constraint.*dimension 5.*12/],
  [{ minimizer: { ...attack.minimizer, start: [0] } }, /minimizer\.start.*1 entries/],
  [{ minimizer: { ...attack.minimizer, reply: 'bgda' } }, /minimizer\.reply/],
  [{ objective: { ...game(true), value: 'm * x' } }, /JSON cannot hold one/],
  [{ objective: { type: 'convex-facility-location', blocks: [[0]], weights: [[1]] } }, /must not all be 0/],
  [{ objective: { type: 'convex-facility-location', blocks: [[1], [1]], weights: [[1]] } }, /a row for each block/],
  [
    { objective: { type: 'sum', objectives: [attack.objective, { type: 'rating-attack', utility: [utility[0]] }] } },
    /12 and 4/,
  ],
])('a wrong pairing is refused before the run (%#)', async ([changes, message]) => {
  const onProgress = () => expect.unreachable();
  expect((await errorOf(() => solve({ ...attack, ...changes }, { onProgress }))).message).toMatch(message);
});
