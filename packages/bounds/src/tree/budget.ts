import type { PseudoCosts } from './pseudo-costs.ts';

/** The entries that a tree may read below its root. */
const MOST = 8e9;

/** Before it is first judged, it may read this many times what its root took, within these limits. */
const TRIAL = { roots: 25, least: 5e7, most: 8e8 };

/** An estimate of a tree's size is rough at first, so it is doubted while more than e to this times the work is left. */
const DOUBTED = 2.5;

/** A node gets less care than the root, which can hide a small fall. None is taken to be this many times below the other. */
const LOPSIDED = 50;

/** When a tree stops: it goes on only while it seems able to close the gap within its budget. */
export class Budget {
  /** What each relaxation may take at the root. */
  readonly root: number;
  readonly #effort: number;
  readonly #most: number;
  #nextReview = 0;

  constructor(effort: number) {
    this.#effort = effort;
    this.#most = effort * MOST;
    this.root = this.#most / 3;
  }

  /** Hears what the root took. */
  start(work: number): void {
    this.#nextReview = this.#effort * Math.min(TRIAL.most, Math.max(TRIAL.least, TRIAL.roots * work));
  }

  /** `work` is what the nodes below the root have taken. */
  isSpent(work: number, gap: number, { meanFalls: [l, r], observed }: PseudoCosts): boolean {
    if (work >= this.#most) return true;
    if (work < this.#nextReview) return false;
    this.#nextReview = 1.5 * work;
    // With no set yet there is no gap to judge by, and finding one is worth the most.
    if (gap === Infinity) return false;
    const foreseen = gap * growthRate(Math.max(l, r / LOPSIDED), Math.max(r, l / LOPSIDED));
    const left = Math.log(this.#most / work);
    const affordable = Math.log(observed) + left;
    return !(foreseen <= affordable * Math.max(1, left / DOUBTED));
  }
}

/**
 * Where each split lowers the bound by l on one side and r on the other, closing a gap G takes about e^(tG) nodes, with
 * e^(−tl) + e^(−tr) = 1 (Le Bodic and Nemhauser 2017). This is t.
 */
function growthRate(l: number, r: number): number {
  let [low, high] = [Math.LN2 / Math.max(l, r), Math.LN2 / Math.min(l, r)];
  for (let step = 0; step < 40 && high < Infinity; step++) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (Math.exp(-middle * l) + Math.exp(-middle * r) > 1) low = middle;
    else high = middle;
  }
  return high;
}
