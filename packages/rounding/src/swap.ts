import { DrsubError, definePlugin, type Random, type Rounding, type SetRules, type Vector } from '@drsub/core';
import { builderAt } from '@drsub/core/internal';
import { decompose, supportOf } from './decompose.ts';
import { fill, requireFeasible } from './fill.ts';
import { drawPipage } from './pipage.ts';

/** Makes two bases equal by symmetric exchanges, each of which goes the first one's way with the given chance. */
function merge(
  first: Set<number>,
  second: readonly number[],
  chance: number,
  rules: SetRules,
  random: Random,
): boolean {
  const [mine, theirs] = [builderAt(rules, first), builderAt(rules, second)];
  const held = new Set(second);
  const offered = second.filter((item) => !first.has(item));
  for (const i of [...first].filter((item) => !held.has(item))) {
    mine.remove(i);
    const place = offered.findIndex((j) => {
      if (!mine.fits(j)) return false;
      theirs.remove(j);
      if (theirs.fits(i)) return true;
      theirs.add(j);
      return false;
    });
    if (place < 0) return false;
    const [j] = offered.splice(place, 1);
    const kept = random.uniform() < chance ? i : j;
    mine.add(kept);
    theirs.add(kept);
    first.delete(i);
    first.add(kept);
  }
  return offered.length === 0;
}

/**
 * Draws sets with Pr[i ∈ S] = xᵢ. Exchanges need bases, so each set of the decomposition is filled up, and each item
 * is then dropped as often as that added it. A thinned submodular function is submodular, so E f(S) ≥ f(x) still.
 */
export function swapDraws(x: Vector, rules: SetRules, plugin: string): (random: Random) => number[] {
  const support = supportOf(x);
  const bases = decompose(x, rules, plugin).map(({ items, weight }) => ({
    items: fill(x, rules, [...items, ...support]),
    weight,
  }));
  const filled = new Float64Array(x.length);
  for (const { items, weight } of bases) for (const item of items) filled[item] += weight;
  return (random) => {
    const merged = new Set(bases[0].items);
    let total = bases[0].weight;
    for (const { items, weight } of bases.slice(1)) {
      if (!merge(merged, items, total / (total + weight), rules, random)) {
        const message = 'two maximal sets allow no exchange, so the constraint is not the matroid that it declares';
        throw new DrsubError({ code: 'plugin-failed', plugin, message });
      }
      total += weight;
    }
    return [...merged].filter((item) => random.uniform() * filled[item] < x[item]);
  };
}

/** Randomised swap rounding (Chekuri, Vondrák and Zenklusen), for any matroid. */
export function swap(): Rounding {
  return {
    prepare({ constraint }) {
      const rules = constraint.sets;
      if (!rules || !(rules.matroid || rules.partition)) {
        const message = 'it needs a constraint that is a matroid (sets.matroid); the rounding "auto" fits any';
        throw new DrsubError({ code: 'missing-capability', plugin: 'swap', message });
      }
      return (x, random) => {
        // Within a group any two items can be exchanged, so mass is traded directly, with no decomposition.
        const drawn = rules.partition ? drawPipage(x, rules.partition, random) : swapDraws(x, rules, 'swap')(random);
        return requireFeasible(constraint, [fill(x, rules, drawn)], 'swap')[0];
      };
    },
  };
}

export const swapPlugin = definePlugin({
  kind: 'rounding',
  name: 'swap',
  description:
    'Under any matroid, draws a set that holds each item with its probability and is worth f(x) or more on average.',
  create: swap,
});
