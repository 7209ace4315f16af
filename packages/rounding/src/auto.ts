import { definePlugin, parseOptions, type Random, type Rounding, type SetRules, type Vector } from '@drsub/core';
import { setRulesOf } from '@drsub/core/derive';
import { FEASIBILITY } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import { z } from 'zod';
import { fill, fillWhileAccepted, ranked, requireFeasible } from './fill.ts';
import { drawPipage } from './pipage.ts';
import { swapDraws } from './swap.ts';

const options = z.strictObject({
  draws: z.int().min(0).max(10_000).default(16).describe('The number of random sets to compare.'),
});

export type AutoRoundingOptions = z.input<typeof options>;

/** With more non-zero entries than this, the time to decompose a point is out of proportion to a run's. */
const MOST_SWAPPED = 100;
/** The most items outside the support to offer where each offer costs a projection or a pass over the rows. */
const MOST_SPARES = 1000;

/**
 * The best of several feasible sets, under any constraint: the largest entries of x as far as they fit, the same filled
 * up with other items, and random draws.
 */
export function auto(input: AutoRoundingOptions = {}): Rounding {
  const { draws } = parseOptions(options, input, 'auto');
  return {
    prepare({ objective, constraint }) {
      const rules = setRulesOf(constraint);
      return (x, random) => {
        const order = ranked(x);
        const support = order.filter((item) => x[item] > FEASIBILITY);
        // A corner stands for a set already.
        const whole = support.every((item) => x[item] >= 1 - FEASIBILITY);
        const spares = whole ? 0 : rules.accepts ? MOST_SPARES : x.length;
        const offered = order.slice(0, support.length + spares);
        const drawn = whole || draws === 0 ? [] : drawSets(x, support, rules, draws, random);
        const wishes = [support, support.filter((item) => x[item] >= 1 / 2), ...drawn];
        // A set is tried as it stands too: under an equality it can be feasible though no part of it is.
        const candidates = wishes.flatMap((wanted) => [fill(x, rules, wanted), ...(constraint.sets ? [] : [wanted])]);
        if (constraint.sets?.accepts) {
          const accepted = fillWhileAccepted(rules, offered);
          candidates.push(
            accepted.filter((item) => x[item] > FEASIBILITY),
            accepted,
          );
        }
        // A point can spend all its room on an item that no set can hold.
        const filledUp = fill(x, rules, offered);
        if (filledUp.length > candidates[0].length) candidates.push(filledUp);
        return requireFeasible(constraint, candidates, 'auto')
          .map((items) => ({ items, value: objective.value(indicator(items, x.length)) }))
          .reduce((best, next) => (next.value > best.value ? next : best)).items;
      };
    },
  };
}

/** By swaps under a general matroid, else by pipage. Without groups, pipage treats all items as one, which keeps Σx. */
function drawSets(x: Vector, support: readonly number[], rules: SetRules, count: number, random: Random): number[][] {
  const partition = rules.partition ?? { groupOf: new Int32Array(x.length), limits: [x.length] };
  const bySwaps = rules.matroid && !rules.partition && support.length <= MOST_SWAPPED;
  const draw = bySwaps ? swapDraws(x, rules, 'auto') : (stream: Random) => drawPipage(x, partition, stream);
  const drawn = Array.from({ length: count }, () => draw(random));
  // A draw may then not fit. In a fixed order a small early item would shut out a large late one every time.
  if (!rules.partition) for (const items of drawn) random.shuffle(items);
  return drawn;
}

export const autoPlugin = definePlugin({
  kind: 'rounding',
  name: 'auto',
  description: 'The best of several roundings that fit the constraint, whatever it is.',
  options,
  create: auto,
});
