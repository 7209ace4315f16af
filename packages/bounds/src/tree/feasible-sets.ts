import type { Constraint, Partition, SetBuilder, SetRules, Vector } from '@drsub/core';
import { partitionBuilder } from '@drsub/core/derive';
import { completeRulesOf, fitWorkOf } from '@drsub/core/internal';
import { LinearMaximum } from '../linear-maximum.ts';
import { FREE, IN, OUT, type Domain, type WorkCounter } from './domain.ts';
import { GreedyDomain, type Matroid } from './greedy-domain.ts';

/** The feasible sets of a constraint, as the tree divides them. */
export class FeasibleSets {
  readonly rules: SetRules;
  /** No feasible set has fewer items, or more. */
  readonly fewest: number;
  readonly most: number;
  /** What it costs to ask whether an item fits. */
  readonly fitWork: number;
  readonly #dimension: number;
  /** The sets are maximised over by greedy, in a matroid that holds them all, or else by the constraint's own method. */
  readonly #outer: Matroid | LinearMaximum;
  readonly #propagates: boolean;
  readonly #work: WorkCounter;

  constructor(constraint: Constraint, work: WorkCounter) {
    const { dimension } = constraint;
    const convex = (constraint.setsOnly?.relaxation ?? constraint).sets;
    const maximum = LinearMaximum.over(constraint);
    this.rules = completeRulesOf(constraint);
    this.fewest = this.rules.atLeast ?? 0;
    this.most = Math.min(
      dimension,
      Math.floor((maximum?.above(new Float64Array(dimension).fill(1)) ?? Infinity) + 1e-6),
    );
    this.fitWork = fitWorkOf(constraint);
    this.#dimension = dimension;
    this.#propagates = constraint.sets !== undefined;
    this.#work = work;
    if (convex?.partition && !convex.accepts) this.#outer = byGroups(convex.partition);
    else if (convex?.matroid) this.#outer = { build: () => convex.build() };
    else if (maximum && !maximum.iterates) this.#outer = maximum;
    else this.#outer = byGroups({ groupOf: new Int32Array(dimension), limits: [this.most] });
  }

  /** The sides of the items at the root. */
  root(): Int8Array {
    const sides = new Int8Array(this.#dimension);
    for (const item of this.rules.required ?? []) sides[item] = IN;
    return sides;
  }

  /** The sets that agree with `sides`, or nothing if there is plainly none. Items that no longer fit are fixed out. */
  within(sides: Int8Array): Domain | undefined {
    const builder = this.rules.build();
    const [chosen, free]: number[][] = [[], []];
    for (let item = 0; item < sides.length; item++) {
      if (sides[item] !== IN) continue;
      if (!builder.fits(item)) return undefined;
      builder.add(item);
      chosen.push(item);
    }
    for (let item = 0; item < sides.length; item++) {
      if (sides[item] !== FREE) continue;
      if (chosen.length < this.most && (!this.#propagates || builder.fits(item))) free.push(item);
      else sides[item] = OUT;
    }
    this.#work.done += 4 * sides.length + this.fitWork * (chosen.length + (this.#propagates ? free.length : 0));
    if (chosen.length > this.most || chosen.length + free.length < this.fewest) return undefined;
    const outer = this.#outer;
    return 'above' in outer
      ? penalized(outer, { sides, chosen, free }, this.#work)
      : new GreedyDomain(outer, { sides, chosen, free }, this, this.#work);
  }

  /** At most how many sets there are, in a domain or in all. */
  count(domain?: Domain): number {
    const [free, room] = [domain?.free.length ?? this.#dimension, this.most - (domain?.chosen.length ?? 0)];
    let total = 1;
    for (let size = 1, sets = 1; size <= Math.min(free, room) && total < Infinity; size++) {
      total += sets *= (free - size + 1) / size;
    }
    return total;
  }
}

const byGroups = (partition: Partition): Matroid => ({
  partition,
  build: (): SetBuilder => partitionBuilder(partition),
});

/** A fixing is a penalty that is 0 on every set which respects it, so it needs nothing more of the constraint. */
function penalized(
  maximum: LinearMaximum,
  items: Pick<Domain, 'sides' | 'chosen' | 'free'>,
  work: WorkCounter,
): Domain {
  const { sides, chosen, free } = items;
  const direction: Vector = new Float64Array(sides.length);
  return {
    ...items,
    vertex: maximum.point,
    maximize(slope) {
      let [penalty, fixed, size] = [0, 0, 0];
      for (const item of free) penalty += 2 * Math.abs(slope[item]);
      for (const item of chosen) [fixed, size] = [fixed + slope[item], size + Math.abs(slope[item])];
      for (let item = 0; item < sides.length; item++) {
        direction[item] = sides[item] === FREE ? slope[item] : sides[item] * penalty;
      }
      work.done += maximum.work;
      const refund = chosen.length * penalty;
      return maximum.above(direction) - refund + fixed + (chosen.length + 4) * Number.EPSILON * (size + refund);
    },
  };
}
