// Instances large enough that branches drop items, and small enough to enumerate.
import { sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { createRandom, solve } from '../src/index.ts';

const [USERS, ITEMS] = [40, 24];
const items = [...Array(ITEMS).keys()];
const triples = items.flatMap((a) => items.slice(a + 1).flatMap((b) => items.slice(b + 1).map((c) => [a, b, c])));
const groups = [0, 1, 2].map((group) => items.filter((item) => item % 3 === group));

test.for([...Array(12).keys()])('no bound falls below the best set, however early it stops (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const draw = () => (seed % 2 === 0 ? random.integer(30) : random.uniform());
  const utility = Array.from({ length: USERS }, () => items.map(draw));
  const worth = (set) => sum(utility.map((row) => Math.max(...set.map((item) => row[item]))));
  const cases = [
    [{ type: 'cardinality', k: 3 }, triples],
    [
      { type: 'partition-matroid', groups, limits: 1 },
      triples.filter((set) => new Set(set.map((j) => j % 3)).size === 3),
    ],
  ];
  for (const [constraint, sets] of cases) {
    const best = Math.max(...sets.map(worth));
    for (const effort of [0.001, 0.01, 1]) {
      const { selection, upperBound } = await solve({
        objective: { type: 'facility-location', utility, aggregate: 'sum' },
        constraint,
        algorithm: 'random-greedy',
        rounding: 'auto',
        bounds: [{ type: 'lagrangian-bound', effort }],
      });
      expect(Math.min(selection.upperBound, upperBound)).toBeGreaterThanOrEqual(best * (1 - 1e-15));
      if (effort === 1) expect(selection.upperBound).toBeCloseTo(best, 6);
    }
  }
});
