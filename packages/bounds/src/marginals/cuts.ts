// The two inequalities of Nemhauser and Wolsey (1981), for a submodular f of any sign, with Δ(j | S) = f(S + j) − f(S).
// At a node, I is the items fixed in, and N those not fixed out. For all sets S and T between the two:
//
//   f(T) ≤ f(S) + Σ_{j∈T∖S} Δ(j | S) − Σ_{j∈S∖T} Δ(j | N − j)      (adding first)
//   f(T) ≤ f(S) + Σ_{j∈T∖S} Δ(j | I) − Σ_{j∈S∖T} Δ(j | S − j)      (removing first)
import { isDrsubError, type Objective } from '@drsub/core';
import { Cursor } from '../tree/cursor.ts';
import type { Cut } from '../tree/cut.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';

export type Order = 'adding first' | 'removing first';

/** A generous share of the terms' size, for the rounding inside an objective's own marginals. */
const ROUNDING = 1e-11;
/** The same for a marginal among all the items, as a share of their value. */
const CANCELLATION = 1e-13;
/** The most that the marginals of one set among all the items may cost: at an effort of 0, and of 1 or more. */
const AMONG_ALL = { least: 1e6, most: 3e8 };

/** Makes the cuts of one node after another. */
export class Cutter {
  readonly #objective: Objective;
  readonly #work: WorkCounter;
  readonly #mostAmongAll: number;
  #here: Cursor;
  /** At N. It is dropped if the objective fails there, as a determinant does past its rank. */
  #amongAll: Cursor | undefined;
  /** Whether the objective has given a value for every set one item past the limits. */
  #goesPastLimits = true;
  #domain: Pick<Domain, 'chosen' | 'free'> = { chosen: [], free: [] };
  #base: Cut = { constant: Infinity, slope: new Float64Array() };
  /** Δ(j | N − j) at this node, as far as it has been asked for. */
  readonly #last = new Map<number, number>();

  constructor(objective: Objective, work: WorkCounter, effort = 1) {
    this.#mostAmongAll = Math.max(AMONG_ALL.least, Math.min(1, effort) * AMONG_ALL.most);
    this.#objective = objective;
    this.#work = work;
    this.#here = new Cursor(objective, work);
    this.#amongAll = new Cursor(objective, work);
  }

  /** Moves to a node, and returns the cut at S = I, where the two inequalities are one. */
  enter(domain: Domain): Cut {
    const here = this.#here;
    const slope = new Float64Array(domain.sides.length);
    here.moveTo(domain.chosen);
    for (const item of domain.free) slope[item] = here.marginal(item);
    const value = here.value();
    this.#domain = { chosen: [...domain.chosen], free: domain.free };
    this.#last.clear();
    return (this.#base = { constant: value + ROUNDING * Math.abs(value), slope });
  }

  /** The cut at S = I + `added`, with the slopes of `items` alone, which must hold `added`. Nothing where there is none. */
  cutAt(added: readonly number[], order: Order, items = this.#domain.free): Cut | undefined {
    const removals = order === 'adding first' ? this.#lastMarginals(added) : [];
    if (!removals || !this.#goesPastLimits) return undefined;
    const here = this.#here;
    const slope = new Float64Array(this.#base.slope.length);
    try {
      here.moveTo([...this.#domain.chosen, ...added]);
      for (const item of items) {
        if (here.has(item) === (order === 'removing first')) slope[item] = here.marginal(item);
        else slope[item] = this.#base.slope[item];
      }
      removals.forEach((marginal, place) => (slope[added[place]] = marginal));
      const value = here.value();
      const magnitude = added.reduce((total, item) => total + Math.abs(slope[item]), Math.abs(value));
      return { constant: added.reduce((total, item) => total - slope[item], value) + ROUNDING * magnitude, slope };
    } catch (error) {
      // S need not be feasible, and the user never asked for the value of such a set.
      if (!isDrsubError(error)) throw error;
      this.#goesPastLimits = false;
      this.#here = new Cursor(this.#objective, this.#work);
      return undefined;
    }
  }

  /** Lower bounds on Δ(j | N − j). For a monotone objective, 0 is one that costs nothing. */
  #lastMarginals(items: readonly number[]): number[] | undefined {
    const { chosen, free } = this.#domain;
    const cursor = this.#amongAll;
    const count = chosen.length + free.length;
    const floor = this.#objective.monotone ? 0 : -Infinity;
    const cost = cursor?.workAt(count);
    if (!cursor || !cost || cost.marginal * (items.length + 1) + cost.change * count > this.#mostAmongAll) {
      return floor === 0 ? items.map(() => 0) : undefined;
    }
    try {
      if (this.#last.size === 0) cursor.moveTo([...chosen, ...free]);
      const slack = CANCELLATION * Math.abs(cursor.value());
      for (const item of items)
        if (!this.#last.has(item)) this.#last.set(item, Math.max(floor, cursor.marginal(item) - slack));
      return items.map((item) => this.#last.get(item) ?? floor);
    } catch (error) {
      if (!isDrsubError(error)) throw error;
      this.#amongAll = undefined;
      return this.#lastMarginals(items);
    }
  }
}
