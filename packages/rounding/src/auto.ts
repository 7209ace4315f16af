import {
  definePlugin,
  parseOptions,
  type Constraint,
  type Random,
  type Rounding,
  type SetRules,
  type Vector,
} from '@drsub/core';
import { isFeasibleSet, setRulesOf } from '@drsub/core/derive';
import { FEASIBILITY } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import * as z from 'zod';
import { backtrack } from './backtrack.ts';
import { supportOf } from './decompose.ts';
import { fill, fillWhileAccepted, ranked, requireFeasible } from './fill.ts';
import { drawPipage } from './pipage.ts';
import { swapDraws } from './swap.ts';

const options = z.strictObject({
  draws: z
    .int()
    .min(0)
    .max(10_000)
    .default(16)
    .describe('The number of random sets to compare; for a learner, the most to try.'),
});

/** The options of `auto`. */
export type AutoRoundingOptions = z.input<typeof options>;

/** With more non-zero entries than this, the time to decompose a point is out of proportion to a run's. */
const MOST_SWAPPED = 100;
/** The most items outside the support to offer where each offer costs a projection or a pass over the rows. */
const MOST_SPARES = 1000;

/**
 * The best of several feasible sets, under any constraint: the largest entries of x as far as they fit, the same filled
 * up with other items, and random draws. For a learner it is one draw.
 */
export function auto(input: AutoRoundingOptions = {}): Rounding {
  const { draws } = parseOptions(options, input, 'auto');
  return {
    prepare({ objective, constraint, oblivious }) {
      const rules = setRulesOf(constraint);
      if (oblivious) return (x, random) => firstFeasible(x, constraint, rules, draws, random);
      return (x, random) => {
        const candidates = candidatesNear(x, constraint, rules, (support) =>
          drawSets(x, support, rules, draws, random),
        );
        return requireFeasible(constraint, candidates, 'auto')
          .map((items) => ({ items, value: objective.value(indicator(items, x.length)) }))
          .reduce((best, next) => (next.value > best.value ? next : best)).items;
      };
    },
  };
}

/** With no values to compare, the first draw that is feasible: it holds each item about as often as x says. */
function firstFeasible(x: Vector, constraint: Constraint, rules: SetRules, draws: number, random: Random): number[] {
  const draw = obliviousDraws(x, rules);
  for (let attempt = 0; attempt < draws; attempt++) {
    const wanted = draw(random);
    if (isFeasibleSet(constraint, wanted)) return wanted;
    // In a fixed order the same items would be the ones to go every time.
    random.shuffle(wanted);
    const fitted = fill(x, rules, wanted);
    if (isFeasibleSet(constraint, fitted)) return fitted;
  }
  const near = candidatesNear(x, constraint, rules, () => []).find((items) => isFeasibleSet(constraint, items));
  return near ?? requireFeasible(constraint, [backtrack(x, constraint)], 'auto')[0];
}

function obliviousDraws(x: Vector, rules: SetRules): (random: Random) => number[] {
  const { partition, knapsack, matroid } = rules;
  if (partition) return (random) => drawPipage(x, partition, random);
  if (matroid && supportOf(x).length <= MOST_SWAPPED) return swapDraws(x, rules, 'auto');
  // Keeping the cost in place of the sum, a draw overruns a budget by part of one item at most.
  const groupOf = Int32Array.from(x, (_, item) => (knapsack && !(knapsack.costs[item] > 0) ? -1 : 0));
  return (random) => drawPipage(x, { groupOf, limits: [x.length] }, random, knapsack?.costs);
}

/** Sets near x, which need not be feasible. `draw` gives random ones. */
function candidatesNear(
  x: Vector,
  constraint: Constraint,
  rules: SetRules,
  draw: (support: number[]) => number[][],
): number[][] {
  const order = ranked(x);
  const support = order.filter((item) => x[item] > FEASIBILITY);
  // A corner stands for a set already.
  const whole = support.every((item) => x[item] >= 1 - FEASIBILITY);
  const spares = whole ? 0 : rules.accepts ? MOST_SPARES : x.length;
  const offered = order.slice(0, support.length + spares);
  const drawn = whole ? [] : draw(support);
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
  return candidates;
}

/** By swaps under a general matroid, else by pipage. Without groups, pipage treats all items as one, which keeps Σx. */
function drawSets(x: Vector, support: readonly number[], rules: SetRules, count: number, random: Random): number[][] {
  if (count === 0) return [];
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
