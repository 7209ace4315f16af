import { DrsubError, type Vector } from '@drsub/core';
import { describeValue, isRecord } from '@drsub/core/internal';

interface PendingRound {
  readonly queries: number;
  readonly memo: Vector;
}

/** The default cap: so many rounds, or fewer if their memos would pass 256 MiB. */
const [MOST_ROUNDS, MOST_NUMBERS] = [10_000, 2 ** 25];

export const defaultCap = (memoLength: number): number =>
  Math.max(1, Math.min(MOST_ROUNDS, Math.floor(MOST_NUMBERS / memoLength)));

/** The rounds that await feedback, by id. */
export class PendingRounds {
  /** The number of rounds so far, and so the last id. */
  asked = 0;
  /** A Map keeps its keys in the order they came, so the first is the oldest. */
  readonly byId = new Map<number, PendingRound>();
  readonly #cap: number;
  #oldest = 1;

  constructor(cap: number) {
    this.#cap = cap;
  }

  /** Takes out the oldest round, if there is no room for another. */
  evict(): PendingRound | undefined {
    while (this.byId.size >= this.#cap) {
      const round = this.byId.get(this.#oldest);
      if (this.byId.delete(this.#oldest++)) return round;
    }
    return undefined;
  }

  /** Returns its id. */
  add(round: PendingRound): number {
    this.byId.set(++this.asked, round);
    return this.asked;
  }

  get(id: number): PendingRound {
    const round = this.byId.get(id);
    if (round) return round;
    throw new DrsubError({ code: 'unknown-round', path: ['id'], message: this.#whyNot(id) });
  }

  restore(asked: number, rounds: readonly (PendingRound & { readonly id: number })[]): void {
    for (const { id, ...round } of rounds) this.byId.set(id, round);
    this.asked = asked;
    this.#oldest = rounds.at(0)?.id ?? asked + 1;
  }

  #whyNot(id: unknown): string {
    if (typeof id !== 'number') {
      return `expected a round's id, which is a number, got ${isRecord(id) && 'id' in id ? 'the round itself' : describeValue(id)}`;
    }
    if (!Number.isInteger(id) || id < 1 || id > this.asked) {
      return `there is no round ${id}: ids count from 1, and ${this.asked > 0 ? `the last is ${this.asked}` : 'ask() has given none'}`;
    }
    const givenUp =
      id < this.#oldest ? `, or was given up as the oldest of maxPending = ${this.#cap} pending rounds` : '';
    return `round ${id} already has its feedback${givenUp}`;
  }
}
