import type { Constraint, SetBuilder, SetRules, Vector } from '@drsub/core';
import { contains, isFeasibleSet, partitionBuilder } from '@drsub/core/derive';
import { distance, dot, indicator, itemsOf } from '@drsub/core/vector';
import { drawCorner, range, shuffled, vectorOf } from '../draws.ts';
import { forAll, isFault, plain, trial, type Properties, type Property } from '../property.ts';
import { show, showVector } from '../report.ts';
import type { SetSample } from './sample.ts';

/** Takes each item that fits, in the order given. */
function greedily(rules: SetRules, order: readonly number[]): number[] {
  const builder = rules.build();
  const taken: number[] = [];
  for (const item of order) {
    if (!builder.fits(item)) continue;
    builder.add(item);
    taken.push(item);
  }
  return taken;
}

function matchesCorners(sample: SetSample, rules: SetRules): Property {
  const { constraint } = sample;
  const { dimension } = constraint;
  return {
    name: 'sets against projection',
    draw(random, index) {
      // A full set, and one with an item more, lie on either side of the boundary.
      const full = indicator(greedily(rules, shuffled(dimension, random)), dimension);
      const corner = [drawCorner(dimension, random), full, full.with(random.integer(dimension), 1)][index % 3];
      return trial({ corner }, ({ corner }) => {
        const items = itemsOf(corner);
        if (isFeasibleSet(constraint, items)) return sample.holds('a set that the rules allow', corner);
        const gap = distance(sample.project(corner), corner);
        if (gap > sample.slack(corner)) return 'holds';
        if (gap > 0) return 'undecided';
        return {
          expected: `the rules allow {${items.join(', ')}}, whose corner is in the set`,
          found: 'they refuse it',
        };
      });
    },
  };
}

/** Whether `item` fits beside the items of `corner`, by a new builder and by each structure that is declared. */
function opinionsOn(rules: SetRules, corner: Vector, item: number): { source: string; fits: boolean }[] {
  const { partition, knapsack } = rules;
  const asked = (builder: SetBuilder): boolean => {
    for (const member of itemsOf(corner)) builder.add(member);
    return builder.fits(item);
  };
  const opinions = [{ source: 'a new builder', fits: asked(rules.build()) }];
  if (partition) opinions.push({ source: 'the partition', fits: asked(partitionBuilder(partition)) });
  if (knapsack) {
    const room = knapsack.budget - dot(knapsack.costs, corner.with(item, 1));
    // A sum that meets the budget may round to either side of it.
    if (Math.abs(room) > 1e-8 * Math.abs(knapsack.budget)) opinions.push({ source: 'the knapsack', fits: room > 0 });
  }
  return opinions;
}

/** A builder that has added and removed items agrees with a new one, and with the structure that is declared. */
function buildsConsistently(dimension: number, rules: SetRules): Property {
  return plain('set builder', 20, (random) => {
    const [builder, corner] = [rules.build(), new Float64Array(dimension)];
    return forAll(range(30), () => {
      const item = random.integer(dimension);
      if (corner[item] === 1) {
        builder.remove(item);
        corner[item] = 0;
        return 'undecided';
      }
      const fits = builder.fits(item);
      const dissent = opinionsOn(rules, corner, item).find((opinion) => opinion.fits !== fits);
      if (dissent) {
        const expected = `beside {${itemsOf(corner).join(', ')}}, fits(${item}) is ${dissent.fits}, as ${dissent.source} says`;
        return { expected, found: String(fits) };
      }
      if (fits) builder.add(item);
      corner[item] = Number(fits);
      return 'holds';
    });
  });
}

/** Greedy maximises every linear function over the set exactly when the set is a matroid's polytope. */
function isMatroid(sample: SetSample, rules: SetRules): Property {
  const { dimension } = sample.constraint;
  return {
    name: 'matroid',
    draw: (random) =>
      trial({ weights: vectorOf(dimension, () => random.uniform()) }, ({ weights }) => {
        const order = range(dimension).sort((i, j) => weights[j] - weights[i]);
        const corner = indicator(greedily(rules, order), dimension);
        const beyond = corner.map((entry, i) => entry + weights[i]);
        const feasible = sample.holds("greedy's set", corner);
        if (isFault(feasible)) return feasible;
        const rival = sample.project(beyond);
        if (distance(rival, corner) <= 2 * sample.slack(beyond)) return 'holds';
        const expected = `greedy's weight of ${show(dot(weights, corner))} is the most in the set`;
        return { expected, found: `${show(dot(weights, rival))} at ${showVector(rival)}` };
      }),
  };
}

export function setRules(sample: SetSample): Properties {
  const { sets, dimension } = sample.constraint;
  if (!sets) return [];
  return [matchesCorners(sample, sets), buildsConsistently(dimension, sets), sets.matroid && isMatroid(sample, sets)];
}

/** A constraint with no projection has only its rules to be true to. */
export function familyOfSets(dimension: number, rules: SetRules, relaxation: Constraint): Properties {
  const hereditary = plain('every subset of a feasible set is feasible', 200, (random) => {
    const built = greedily(rules, shuffled(dimension, random));
    const subset = shuffled(built.length, random)
      .slice(random.integer(2) * random.integer(built.length + 1))
      .map((place) => built[place]);
    const taken = greedily(rules, subset);
    const place = subset.findIndex((item, k) => item !== taken[k]);
    if (place < 0) return 'holds';
    const expected = `item ${subset[place]} fits beside {${subset.slice(0, place).join(', ')}}, since {${built.join(', ')}} is feasible`;
    return { expected, found: 'fits() gives false' };
  });
  const isHeld = plain('the relaxation holds every feasible set', 30, (random) => {
    const items = greedily(rules, [...new Set([...(rules.required ?? []), ...shuffled(dimension, random)])]);
    if (items.length < (rules.atLeast ?? 0) || rules.accepts?.(items) === false) return 'undecided';
    if (contains(relaxation, indicator(items, dimension), 1e-6 + (relaxation.tolerance ?? 0) * dimension))
      return 'holds';
    return { expected: `the corner of {${items.join(', ')}} lies in it`, found: 'its projection moves it' };
  });
  return [buildsConsistently(dimension, rules), hereditary, isHeld];
}
