// The learner `auto`, with gradients. The benchmark `hedge` has the same comparisons at full size.
import { readRatingsFile } from '@drsub/data/node';
import { facilityLocation, linearPenalty, nonmonotoneTrap, quadratic } from '@drsub/objectives';
import { inner, randomPoint, randomRows, sharedFile, sum, written } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, simulate } from '../src/index.ts';
import { toDense } from '../src/parts/vector.ts';

const ROUNDS = 2000;
const fill = (count, value) => Array(count).fill(value);
const size = (k, more) => ({ type: 'cardinality', k, ...more });

async function expectNearTheBetter(game, sigma, seed) {
  for (const more of [{}, { delays: { min: 1, max: 50 }, oracle: { type: 'gaussian-noise', sigma } }]) {
    const by = async (algorithm) => (await simulate({ ...game, ...more, algorithm, seed, comparator: false })).reward;
    expect((await by('auto')) / Math.max(await by('oga'), await by('obga'))).toBeGreaterThan(0.97);
  }
}

describe('it earns 97% of the better of oga and obga', () => {
  test.for([true, false])('on MovieLens users (monotone: %s)', async (monotone, context) => {
    const { utility } = await readRatingsFile(sharedFile(context, 'data/ml-latest-small/ratings.csv'));
    const { rows, columns, values } = toDense(utility);
    const counts = fill(columns, 0);
    for (const film of utility.indices) counts[film]++;
    const films = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, 50);
    const users = Array.from({ length: rows }, (_, user) => {
      const objective = facilityLocation({ utility: [films.map((film) => values[user * columns + film])] });
      return monotone ? objective : linearPenalty({ objective, costs: 0.1, constant: 0.5 });
    });
    const random = createRandom(11);
    const rounds = Array.from({ length: ROUNDS }, () => users[random.integer(rows)]);
    await expectNearTheBetter({ rounds, constraint: size(5) }, 1, 11);
  });

  test.each([true, false])('on random quadratics (monotone: %s)', async (monotone) => {
    const [random, n] = [createRandom(12), 10];
    const rounds = Array.from({ length: ROUNDS }, () => {
      const H = randomRows(random, n, n, -1, 0).map((row, i, all) =>
        row.map((_, j) => all[i < j ? i : j][i < j ? j : i]),
      );
      return quadratic(monotone ? { H, h: H.map((row) => -sum(row)) } : { H, h: randomPoint(random, n), c: n });
    });
    const constraint = { type: 'polytope', A: randomRows(random, 2, n), b: [1, 1] };
    await expectNearTheBetter({ rounds, constraint }, 1, 12);
  });

  test.each([
    ['monotone-trap', size(10), [...fill(10, 1), ...fill(11, 0)]],
    ['nonmonotone-trap', 'box', [...fill(20, 1), 0]],
  ])('started in the %s', async (type, constraint, start) => {
    for (const seed of [13, 14, 15])
      await expectNearTheBetter({ rounds: fill(ROUNDS, { type, k: 10 }), constraint, start }, 0.01, seed);
  });
});

/** The plays against one objective, where every third round's feedback is lost and the rest comes newest first. */
function playsAgainst(objective, description, { units = 1, restarts = false } = {}) {
  const whole = { dimension: objective.dimension, algorithm: 'auto', maxPending: 9, ...description };
  let learner = createLearner(whole);
  const waiting = [];
  return Array.from({ length: 400 }, (_, t) => {
    const { id, play, queries } = learner.ask();
    const gradients = queries.map((query) => written(objective, 'gradient', query).map((entry) => units * entry));
    if (t % 3 > 0) waiting.unshift([id, { gradients }]);
    if (restarts && t % 31 === 7)
      learner = createLearner(whole, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
    if (t % 5 === 4) for (const feedback of waiting.splice(0)) learner.tell(...feedback);
    return play;
  });
}

describe.each([{}, { monotone: false }])(
  'in the non-monotone trap, told %j, with feedback late or lost',
  (declared) => {
    const trap = nonmonotoneTrap({ k: 5 });
    const description = { constraint: 'box', start: [...fill(10, 1), 0], objective: declared };
    const plays = playsAgainst(trap, description);

    test('it reaches 1/e of the optimum', () => {
      expect(sum(plays.map((play) => trap.value(play))) / plays.length).toBeGreaterThan(5 / Math.E);
    });

    test('it goes on bit for bit from a snapshot', () => {
      expect(playsAgainst(trap, description, { restarts: true })).toEqual(plays);
    });

    test.each([2 ** 20, 2 ** -20, 2 ** 200, 2 ** -200])('it plays the same with rewards scaled by %d', (units) => {
      expect(playsAgainst(trap, description, { units })).toEqual(plays);
    });
  },
);

test('told nothing, it beats both oga and obga where only the non-monotone boosting does well', () => {
  // Plain ascent stays in the trap, and the monotone boosting overshoots the peak of the last coordinate.
  const trap = nonmonotoneTrap({ k: 5 });
  const objective = {
    dimension: 12,
    value: (x) => trap.value(x.slice(0, 11)) + 24 * x[11] * (1 - x[11]),
    gradient: (x, out) => out.set([...written(trap, 'gradient', x.slice(0, 11)), 24 * (1 - 2 * x[11])]),
  };
  const by = (algorithm) => {
    const plays = playsAgainst(objective, { algorithm, constraint: 'box', start: [...fill(10, 1), 0, 0] });
    return sum(plays.slice(200).map((play) => objective.value(play)));
  };
  expect(by('auto')).toBeGreaterThan(1.03 * Math.max(by('oga'), by('obga')));
});

const row = [1, 0.5, 2, 1];

test.each([
  [{ type: 'polytope', A: [row], b: [1.5] }, fill(4, 1), (x) => inner(x, row) - 1.5],
  [size(3, { atLeast: 2 }), fill(4, 1), (x) => Math.max(sum(x) - 3, 2 - sum(x))],
  [{ type: 'box', upper: [3, 0.01, 1, 50] }, [3, 1, 1, 50], (x) => x[1] - 0.01],
])('under %j its plays are feasible, and its queries in the domain', (constraint, domain, excess) => {
  for (const objective of [{}, { monotone: false }, { monotone: true, gamma: 1 }]) {
    const learner = createLearner({ dimension: 4, constraint, algorithm: 'auto', objective });
    const random = createRandom(2);
    let worst = -Infinity;
    for (let t = 0; t < 200; t++) {
      const { id, play, queries } = learner.ask();
      const outside = [play, ...queries].flatMap((x) => domain.map((upper, i) => Math.max(-x[i], x[i] - upper)));
      worst = Math.max(worst, excess(play), ...outside);
      learner.tell(id, { gradients: queries.map(() => randomPoint(random, 4, -20, 40)) });
    }
    expect(worst).toBeLessThan(1e-9);
  }
});

test.each([
  [{ monotone: true, gamma: 1, nonNegative: true }, size(2), 1 - 1 / Math.E, 3],
  [{ monotone: true, gamma: 0.5, nonNegative: true }, size(2), 1 - Math.exp(-0.5), 3],
  [{ monotone: false, gamma: 1, nonNegative: true }, size(2), 1 / Math.E, 5],
  [{ monotone: false, gamma: 1, nonNegative: true }, size(2, { atLeast: 1 }), 3 / 16, 5],
  [{ monotone: false, gamma: 1 }, size(2), null, 5],
  [{ gamma: 1, nonNegative: true }, size(2), null, 5],
  [{}, size(2), null, 5],
])('told %j under %j, it guarantees %s from %i queries a round', (objective, constraint, ratio, queries) => {
  const learner = createLearner({ dimension: 4, constraint, algorithm: 'auto', objective });
  expect(learner.guarantee).toEqual(ratio && expect.closeTo(ratio, 6));
  expect(learner.ask().queries).toHaveLength(queries);
});
