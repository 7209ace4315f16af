/** The entries that a tree may read in any case, and at the most. */
const [SURE, MOST] = [1e8, 1e10];

/** How many doublings of work past the most a tree may seem to need, and still go on. Gaps close faster near the end. */
const OPTIMISM = 3;

/**
 * When a tree stops. The gap of a best-first search falls by about as much at each doubling of its work, so it goes on
 * while that rate would close the gap within the budget.
 */
export class Budget {
  /** What each relaxation may take at the root. */
  readonly root: number;
  readonly sure: number;
  readonly most: number;
  #nextReview: number;
  #lastGap = Infinity;

  constructor(effort: number) {
    this.sure = effort * SURE;
    this.most = effort * MOST;
    this.root = this.most / 3;
    this.#nextReview = this.sure / 2;
  }

  /** `work` is what has been done below the root. */
  isSpent(work: number, gap: number): boolean {
    if (work >= this.most) return true;
    if (work < this.#nextReview) return false;
    const doublings = this.#lastGap === Infinity ? 0 : gap / Math.max(0, this.#lastGap - gap);
    const first = this.#nextReview < this.sure;
    [this.#lastGap, this.#nextReview] = [gap, 2 * work];
    // With no set yet there is no gap to judge by, and finding one is worth the most.
    return !first && gap < Infinity && doublings > Math.log2(this.most / work) + OPTIMISM;
  }
}
