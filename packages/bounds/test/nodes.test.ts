// Small problems are enumerated near the root, so here each relaxation is put on random nodes directly.
import { createRandom } from '@drsub/core';
import { cornerOf, inner, randomPoint } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { concaveRelaxation } from '../src/concave/relaxation.ts';
import { lagrangianRelaxation } from '../src/lagrangian/relaxation.ts';
import { marginalRelaxation } from '../src/marginals/relaxation.ts';
import { FREE, IN, OUT } from '../src/tree/domain.ts';
import { FeasibleSets } from '../src/tree/feasible-sets.ts';
import { CONSTRAINTS, OBJECTIVES, instance } from './instances.ts';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const N = 9;

const agreeing = (sets, sides) =>
  sets.filter(({ items }) => sides.every((side, item) => side === FREE || items.includes(item) === (side === IN)));
const highest = (sets) => Math.max(...sets.map(({ value }) => value));

/** Follows a relaxation down a random path, on which it may fix items whose other side is worth at most `floor`. */
function descend(start, feasible, { sets, noise }, floor, random) {
  let [relaxation, sides, estimates] = [start, feasible.root(), 0];
  const isRoot = random.integer(2) === 0;
  for (let depth = 0; depth < 5; depth++) {
    const inside = agreeing(sets, sides);
    const domain = feasible.within(sides);
    if (!domain) {
      expect(inside).toEqual([]);
      break;
    }
    const better = inside.filter(({ value }) => value > floor + noise);
    const goal = {
      isRoot: isRoot && depth === 0,
      x: cornerOf(inside[0]?.items ?? [], N),
      target: floor,
      prunes: (bound) => bound <= floor,
    };
    // A relaxation may yield thousands of times, and the sets are sifted again only when it has fixed an item.
    let [sifted, least] = ['', 0];
    for (const { bound, resume } of relaxation(domain, goal)) {
      if (sifted !== domain.sides.join()) {
        expect(agreeing(better, domain.sides).length).toBe(better.length);
        [sifted, least] = [domain.sides.join(), highest(agreeing(inside, domain.sides)) - noise];
      }
      if (!(bound >= least)) expect.fail(`${bound} is below ${least}`);
      [relaxation, estimates] = [resume, estimates + 1];
      if (bound <= floor) break;
    }
    if (domain.free.length === 0) break;
    sides = domain.sides.with(domain.free[random.integer(domain.free.length)], random.integer(2) ? IN : OUT);
  }
  return estimates;
}

const RELAXATIONS = {
  lagrangian: [['linear', 'facility-location', 'coverage', 'opening costs', 'a sum of maxima'], lagrangianRelaxation],
  marginal: [
    Object.keys(OBJECTIVES).filter((name) => !/negative|signed|weak|any|sum$|penalty/.test(name)),
    marginalRelaxation,
  ],
  concave: [
    Object.keys(OBJECTIVES).filter((name) => !/^facility|^coverage|negative|weak|function|sum$|penalty/.test(name)),
    (objective, work) => concaveRelaxation(objective, { effort: 1 }, work),
  ],
};

describe.each(Object.entries(RELAXATIONS))('the %s relaxation', (_, [names, relax]) => {
  test.each(names)('holds at every node of %s, and fixes no better set away', (name) => {
    let estimates = 0;
    for (const constraintName of Object.keys(CONSTRAINTS)) {
      const random = createRandom(SEED).split(name).split(constraintName);
      const problem = instance(random, N, name, constraintName);
      const work = { done: 0 };
      const values = problem.sets.map(({ value }) => value).sort((a, b) => b - a);
      const floor = values[Math.min(values.length - 1, 1 + random.integer(6))] ?? -Infinity;
      estimates += descend(
        relax(problem.objective, work),
        new FeasibleSets(problem.constraint, work),
        problem,
        floor,
        random,
      );
    }
    expect(estimates).toBeGreaterThan(20);
  });
});

test.each(Object.keys(CONSTRAINTS))('under %s, a domain bounds each linear function, and counts its sets', (name) => {
  for (let trial = 0; trial < 12; trial++) {
    const random = createRandom(SEED).split(name).split(trial);
    const { constraint, sets } = instance(random, N, 'linear', name);
    const feasible = new FeasibleSets(constraint, { done: 0 });
    const sides = feasible.root().map((side) => side || [IN, OUT, FREE, FREE, FREE, FREE, FREE][random.integer(7)]);
    const inside = agreeing(sets, sides);
    const domain = feasible.within(sides);
    expect(agreeing(sets, sides)).toEqual(inside);
    if (!domain) {
      expect(inside).toEqual([]);
      continue;
    }
    const slope = randomPoint(random, N, -1, 1);
    const best = Math.max(...inside.map(({ items }) => inner(slope, cornerOf(items, N))));
    const bound = domain.maximize(slope);
    expect(bound).toBeGreaterThanOrEqual(best);
    if (/box|cardinality|size$|sizes|matroid/.test(name) && !constraint.setsOnly) expect(bound).toBeCloseTo(best, 12);
    expect(feasible.count(domain)).toBeGreaterThanOrEqual(inside.length);
  }
});
