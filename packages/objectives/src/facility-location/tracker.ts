import type { SetTracker, SparseMatrix, Vector } from '@drsub/core';
import { Sums } from '@drsub/core/internal';
import type { Columns } from './columns.ts';

/**
 * Keeps each user's best and second-best utility in the set, for utilities that are not negative. A marginal and an
 * addition cost one pass over the item's users; a removal also finds a new second best for those who lose theirs.
 */
export function trackFacilities(byUser: SparseMatrix, byItem: Columns, divisor: number): SetTracker {
  const utilities = byItem.values;
  const chosen = new ChosenItems(byUser, byItem);
  const best = new Float64Array(byUser.rows);
  const second = new Float64Array(byUser.rows);
  const total = new Sums(1);
  let live: LiveGains | undefined;
  /** Whether the levels are as they were at the last marginal. */
  let unchanged = false;

  const setBest = (user: number, utility: number): void => {
    total.add(0, -best[user]);
    total.add(0, utility);
    live?.move(user, best[user], utility);
    best[user] = utility;
  };

  return {
    value: () => total.get(0) / divisor,
    marginal(item) {
      // A chosen item is above a user's second best only where it alone is the best.
      const excess = byItem.excess(item, chosen.has(item) ? second : best, unchanged);
      unchanged = true;
      return excess / divisor;
    },
    gains: () => (live ??= new LiveGains(byUser, divisor, (user) => best[user])).gains,
    add(item) {
      unchanged = false;
      chosen.add(item);
      for (let k = byItem.start(item), end = byItem.start(item + 1); k < end; k++) {
        const user = byItem.user(item, k);
        if (utilities[k] <= second[user]) continue;
        second[user] = Math.min(utilities[k], best[user]);
        if (utilities[k] > best[user]) setBest(user, utilities[k]);
      }
    },
    remove(item) {
      unchanged = false;
      chosen.remove(item);
      for (let k = byItem.start(item), end = byItem.start(item + 1); k < end; k++) {
        const user = byItem.user(item, k);
        if (utilities[k] < second[user] || utilities[k] === 0) continue;
        if (utilities[k] > second[user]) setBest(user, second[user]);
        second[user] = chosen.secondBest(user);
      }
    },
  };
}

/** A set of items that can say what a user's second-best utility in it is. */
class ChosenItems {
  readonly #byUser: SparseMatrix;
  readonly #utility: Columns['utility'];
  readonly #members: number[] = [];
  /** Each item's place among the members, or −1. */
  readonly #places: Int32Array;

  constructor(byUser: SparseMatrix, byItem: Columns) {
    this.#byUser = byUser;
    this.#utility = byItem.utility;
    this.#places = new Int32Array(byUser.columns).fill(-1);
  }

  has(item: number): boolean {
    return this.#places[item] >= 0;
  }

  add(item: number): void {
    this.#places[item] = this.#members.push(item) - 1;
  }

  remove(item: number): void {
    const last = this.#members[this.#members.length - 1];
    this.#members[this.#places[item]] = last;
    this.#places[last] = this.#places[item];
    this.#places[item] = -1;
    this.#members.pop();
  }

  /** 0 where the user values fewer than two members. */
  secondBest(user: number): number {
    const size = this.#members.length;
    if (size < 2) return 0;
    // Of n ranked items, about 2n/size come before the second member, so a small set is quicker to read whole.
    if (this.#utility && size * size < this.#byUser.columns) return this.#amongMembers(user, this.#utility);
    const { offsets, indices, values } = this.#byUser;
    for (let k = offsets[user], end = offsets[user + 1], seen = 0; k < end; k++) {
      if (this.has(indices[k]) && ++seen === 2) return values[k];
    }
    return 0;
  }

  #amongMembers(user: number, utilityOf: NonNullable<Columns['utility']>): number {
    let best = 0;
    let second = 0;
    for (let i = 0; i < this.#members.length; i++) {
      const utility = utilityOf(this.#members[i], user);
      if (utility > second) second = Math.min(utility, best);
      if (utility > best) best = utility;
    }
    return second;
  }
}

/**
 * Every item's Σ max(0, utility − level) over the users, kept up to date as their levels move. A user's utilities are in
 * falling order, so a move reads only those above the lower level: in a good set, a small share of the row.
 */
export class LiveGains {
  readonly gains: Vector;
  readonly #byUser: SparseMatrix;
  readonly #share: number;

  constructor(byUser: SparseMatrix, divisor: number, levelOf: (user: number) => number) {
    this.gains = new Float64Array(byUser.columns);
    this.#byUser = byUser;
    this.#share = 1 / divisor;
    for (let user = 0; user < byUser.rows; user++) this.move(user, Infinity, levelOf(user));
  }

  move(user: number, from: number, to: number): void {
    const { offsets, indices, values } = this.#byUser;
    const { gains } = this;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const scale = to < from ? this.#share : -this.#share;
    for (let k = offsets[user], end = offsets[user + 1]; k < end && values[k] > low; k++) {
      gains[indices[k]] += scale * ((values[k] < high ? values[k] : high) - low);
    }
  }
}
