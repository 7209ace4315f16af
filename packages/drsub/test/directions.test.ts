import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, definePlugin, simulate, solve } from '../src/node.ts';
import { bga } from '../src/parts/algorithms.ts';

const RULES = ['plain', 'momentum', 'adagrad', 'optimistic'];
const clip = (v) => Math.min(1, Math.max(0, v));

/** Σ hᵢxᵢ − cᵢxᵢ²/2. */
const separable = (h, c) => ({
  dimension: h.length,
  monotone: false,
  value: (x) => h.reduce((total, slope, i) => total + slope * x[i] - (c[i] * x[i] ** 2) / 2, 0),
  gradient: (x, out) => out.set(h.map((slope, i) => slope - c[i] * x[i])),
});

/** Each rule as its textbook has it, for one coordinate: from the gradients so far, newest first, to a direction. */
const FORMULAS = {
  plain: ([g]) => g,
  momentum: (past) => past.reduce((total, g, age) => total + 0.1 * 0.9 ** age * g, 0),
  adagrad: (past) => past[0] / Math.hypot(...past),
  optimistic: ([g, before = 0]) => 2 * g - before,
};

describe.each(RULES)('%s', (direction) => {
  test('takes the steps of its formula on a box', async () => {
    const [h, c] = [
      [0.3, 9, -1],
      [1, 4, 1],
    ];
    const expected = h.map((slope, i) => {
      let x = 0.5;
      for (const past = []; past.length < 12; x = clip(x + 0.1 * FORMULAS[direction](past)))
        past.unshift(slope - c[i] * x);
      return expect.closeTo(x, 12);
    });
    const algorithm = { type: 'ga', direction, step: 0.1, iterations: 12, output: 'last' };
    const { x } = await solve({ objective: separable(h, c), constraint: 'box', start: [0.5, 0.5, 0.5], algorithm });
    expect([...x]).toEqual(expected);
  });

  // Scaled by coordinate and then projected, a steady gradient becomes (1, 1, 1), and rests at the centre of the face.
  test.each([
    [{ type: 'cardinality', k: 1 }, separable([3, 2, 1], [0, 0, 0]), [1, 0, 0]],
    [{ type: 'cardinality', k: 1 }, separable([3, 2.5, 0.1], [1, 1, 1]), [0.75, 0.25, 0]],
    [{ type: 'polytope', A: [[1, 2, 4]], b: [2] }, separable([1.5, 2.25, 4.25], [1, 1, 1]), [0.5, 0.25, 0.25]],
    [{ type: 'ball', radius: 0.7, nonNegative: true }, separable([2, 3, 6], [0, 0, 0]), [0.2, 0.3, 0.6]],
  ])('finds the maximum of a concave function on a face (%#)', async (constraint, objective, best) => {
    const { x } = await solve({
      objective,
      constraint,
      algorithm: { type: 'ga', direction, iterations: 3000, output: 'last' },
    });
    best.forEach((entry, i) => expect(Math.abs(x[i] - entry)).toBeLessThan(0.02));
  });

  test('leaves the trap when boosted, with a guarantee only where its regret is proven', async () => {
    const k = 10;
    const start = Array.from({ length: 2 * k + 1 }, (_, i) => Number(i < k));
    const trap = { objective: { type: 'monotone-trap', k }, constraint: { type: 'cardinality', k }, start };
    for (const algorithm of [{ type: 'bga' }, { type: 'obga', horizon: 300 }]) {
      const { value, guarantee } = await solve({ ...trap, algorithm: { ...algorithm, direction } });
      expect(value).toBeGreaterThan(0.9 * 2 * k);
      expect(guarantee).toEqual(direction === 'adagrad' ? null : expect.closeTo(1 - 1 / Math.E));
    }
  });

  test('learns under delays, whatever the units of the rewards', async () => {
    const earned = async (scale) => {
      const objective = separable(
        [3, 2.5, 0.1].map((v) => scale * v),
        [scale, scale, scale],
      );
      const { rewards } = await simulate({
        rounds: Array(2000).fill(objective),
        constraint: { type: 'cardinality', k: 1 },
        algorithm: { type: 'oga', direction },
        delays: 20,
        comparator: false,
      });
      return rewards.reduce((total, reward) => total + reward) / 2000 / scale;
    };
    const usual = await earned(1);
    expect(usual).toBeGreaterThan(0.96 * 2.5625);
    for (const scale of [2 ** 20, 2 ** -20]) expect(await earned(scale)).toBeCloseTo(usual, 9);
  });

  test('goes on bit for bit from a snapshot taken in any round, with feedback out of order', () => {
    const description = {
      dimension: 4,
      constraint: { type: 'cardinality', k: 1.5 },
      transform: 'down-closed',
      algorithm: { type: 'obga', direction, batch: 2 },
    };
    const plays = (reload) => {
      const random = createRandom(1);
      const waiting = [];
      let learner = createLearner(description);
      return Array.from({ length: 40 }, () => {
        if (reload) learner = createLearner(description, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
        const round = learner.ask();
        waiting.push(round);
        while (waiting.length > 0 && random.uniform() < 0.5) {
          const [{ id, queries }] = waiting.splice(random.integer(waiting.length), 1);
          learner.tell(id, { gradients: queries.map((query) => query.map((v) => 1 - v + random.normal())) });
        }
        return [...round.play];
      });
    };
    expect(plays(true)).toEqual(plays(false));
  });

  test("refuses another rule's snapshot", () => {
    const described = (rule) => ({ dimension: 2, constraint: 'box', algorithm: { type: 'obga', direction: rule } });
    const restore = createLearner(described(direction)).snapshot();
    for (const other of RULES.filter((rule) => rule !== direction)) {
      expect(() => createLearner(described(other), { restore })).toThrow(
        expect.objectContaining({ code: 'invalid-snapshot' }),
      );
    }
  });
});

test('the last point of descent-ascent circles a saddle when plain, and reaches it when optimistic', async () => {
  const saddle = {
    type: 'minimax-function',
    dimension: 1,
    minimizerDimension: 1,
    monotone: false,
    value: ([m], [x]) => (m - 0.4) * (x - 0.5) + 1,
  };
  const miss = async (direction) => {
    const algorithm = { type: 'bgda', direction, step: 0.3, iterations: 400, output: 'last' };
    const problem = { objective: saddle, constraint: 'box', minimizer: { constraint: 'box' }, transform: 'identity' };
    return Math.abs((await solve({ ...problem, algorithm })).minimizer[0] - 0.4);
  };
  expect(await miss('plain')).toBeGreaterThan(0.05);
  expect(await miss('optimistic')).toBeLessThan(1e-5);
});

describe('the option', () => {
  const problem = { objective: { type: 'monotone-trap', k: 3 }, constraint: { type: 'cardinality', k: 3 } };
  const run = (direction, options) =>
    solve({ ...problem, algorithm: { type: 'bga', iterations: 9, direction } }, options);

  test('changes nothing as `plain`, or as a momentum that keeps nothing', async () => {
    for (const direction of ['plain', { type: 'momentum', decay: 0 }])
      expect(await run(direction)).toEqual(await run());
  });

  test('is taken by name in a plain factory', async () => {
    const { x } = await solve({ ...problem, algorithm: bga({ iterations: 9, direction: 'momentum' }) });
    expect(x).toEqual((await run('momentum')).x);
    expect(() => bga({ direction: 'momentun' })).toThrow(/"momentum"/);
  });

  test("takes a plugin's rule, which has no guarantee unless it says so", async () => {
    const create = () => ({ direct: (gradient, out) => out.set(gradient) });
    const plugins = [definePlugin({ kind: 'direction', name: 'mine', description: 'A copy.', create })];
    expect(await run('mine', { plugins })).toMatchObject({ x: (await run()).x, guarantee: null });
  });

  test('names a rule at fault', async () => {
    await expect(run({ direct() {} })).rejects.toThrow(/algorithm\.direction.*must overwrite/s);
    await expect(run({ direct() {}, memory: 2 })).rejects.toThrow(/"memory" must be an array of names/);
    await expect(run({ type: 'momentum', decay: 1 })).rejects.toThrow(/algorithm\.direction\.decay/);
  });
});
