import type { BoundParts, Known, Proof, Vector } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { FEASIBILITY, closes, floorToGrain } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import { Descent, type Start } from './descent.ts';
import { chosenBy, doubtOf, mostDoubtful, type Fixing } from './fixing.ts';
import type { Relaxation } from './relaxation.ts';
import { Shortlist, lossesOf } from './shortlist.ts';

/** The entries that a proof may read: in any case, and beyond that while it makes headway. */
export interface Budget {
  readonly sure: number;
  readonly earned: number;
}

/** A part of the sets that has yet to be searched. */
interface Branch {
  readonly fixings: Fixing | undefined;
  /** Its parent's. */
  readonly bound: number;
  readonly start: Start;
  shortlist: Shortlist;
}

/** A set that the search has valued itself stands for its part, and its value is rounded too. */
const ROUNDING = 1e-14;
/** The iterations in one step of the proof. */
const STRIDE = 20;
/** The root's levels serve every branch, so it gets more care. */
const ROOT = { iterations: 1500, patience: 15 };
/** A branch starts warm, and splitting again gains more than a long descent does. */
const BRANCH = { iterations: 40, patience: 10 };

/** The entries of all shortlists together, beyond the data's own number, which bounds their memory. */
const SPARE_ENTRIES = 1e7;

/** Lowers the bound on all points, and then the one on sets by splitting on items, the part with the highest bound first. */
export class MaximaProof implements Proof {
  points = Infinity;
  sets = Infinity;
  candidates: Vector[] = [];
  readonly #parts: BoundParts;
  readonly #relaxation: Relaxation;
  readonly #budget: Budget;
  /** By rising bound. */
  readonly #waiting: Branch[] = [];
  #branch: Branch | undefined;
  #descent: Descent | undefined;
  #iterations = 0;
  #spareEntries: number;
  /** The highest bound among the parts that are finished with. */
  #finished = -Infinity;
  /** The best values seen, here or outside, of a point and of a set. They only steer. */
  #pointValue = -Infinity;
  #setValue = -Infinity;

  constructor(parts: BoundParts, relaxation: Relaxation, budget: Budget) {
    this.#parts = parts;
    this.#relaxation = relaxation;
    this.#budget = budget;
    this.#spareEntries = SPARE_ENTRIES + relaxation.utility.values.length;
  }

  step(known: Known): boolean {
    const relaxation = this.#relaxation;
    this.#pointValue = Math.max(this.#pointValue, known.value);
    this.#setValue = Math.max(this.#setValue, known.setValue);
    const branch = (this.#branch ??= this.#waiting.pop() ?? {
      fixings: undefined,
      bound: Infinity,
      start: { levels: relaxation.levelsAt(known.x) },
      shortlist: new Shortlist(relaxation.utility),
    });
    relaxation.utility = branch.shortlist.utility;
    const { iterations, patience } = branch.fixings ? BRANCH : ROOT;
    const descent = (this.#descent ??= new Descent(relaxation, branch.start, branch.fixings, patience));
    const bound = (): number =>
      Math.min(branch.bound, descent.bound * relaxation.unit, relaxation.ceiling * relaxation.unit * (1 + 1e-10));

    const target =
      branch.fixings && this.#setValue > -Infinity ? this.#setValue : Math.max(this.#pointValue, this.#setValue);
    // In whole grains the target is exact, so the steps do not depend on the data's units.
    const inUnits = this.#parts.objective.grain ? Math.round(target / relaxation.unit) : target / relaxation.unit;
    for (let i = 0; i < STRIDE && !this.#isBeaten(bound()); i++, this.#iterations++) descent.step(inUnits);
    this.#learnFrom(relaxation.point);
    this.candidates = [relaxation.point.slice(), descent.meanPoint];
    if (!this.#isBeaten(bound())) this.#dropHopeless(branch, descent.levels);

    // Items are dropped only under a matroid, where the best point is a set.
    if (!branch.fixings) this.points = Math.max(bound(), this.#finished);
    const ended = this.#isBeaten(bound()) || descent.stalled || this.#iterations >= iterations;
    if (ended) this.#split(branch, descent, bound());
    const open = Math.max(ended ? -Infinity : bound(), this.#waiting.at(-1)?.bound ?? -Infinity);
    this.sets = Math.min(this.sets, Math.max(this.#finished, open, this.#setValue * (1 + ROUNDING)));
    return open === -Infinity || this.#isBeaten(open) || relaxation.work >= this.#allowance();
  }

  /** More work is worth while as branching closes more of the gap that the root left. */
  #allowance(): number {
    const { sure, earned } = this.#budget;
    const closed = this.#waiting.length === 0 ? 1 : (this.points - this.sets) / (this.points - this.#setValue);
    return sure + earned * Math.min(1, 2 * (closed || 0));
  }

  #isBeaten(bound: number): boolean {
    const { forSets, objective } = this.#parts;
    return forSets
      ? bound < 0 || closes(floorToGrain(bound, objective.grain), this.#setValue, objective.grain)
      : closes(bound, this.#pointValue);
  }

  #learnFrom(point: Vector): void {
    const value = this.#parts.objective.value(point);
    this.#pointValue = Math.max(this.#pointValue, value);
    if (point.every((share) => doubtOf(share) <= 1e-12)) this.#setValue = Math.max(this.#setValue, value);
  }

  /** Takes off the branch's list each item with which none of its sets can beat the best one. */
  #dropHopeless(branch: Branch, levels: Vector): void {
    const relaxation = this.#relaxation;
    const { matroid, partition } = this.#parts.constraint.sets ?? {};
    if (!matroid || !partition || !this.#parts.forSets) return;
    const whole = relaxation.evaluate(levels, branch.fixings);
    const losses = lossesOf(relaxation.prices, relaxation.point, partition);
    const bounds = losses.map((loss) => (whole - loss) * relaxation.unit);
    const kept = Array.from(bounds, (bound) => !this.#isBeaten(bound));
    const shorter = branch.shortlist.narrowed(kept, this.#spareEntries);
    if (!shorter) return;
    this.#finished = bounds.reduce((most, bound, item) => (kept[item] ? most : Math.max(most, bound)), this.#finished);
    this.#spareEntries -= shorter.utility.values.length;
    relaxation.work += 2 * relaxation.utility.values.length;
    branch.shortlist = shorter;
  }

  #split({ fixings, shortlist }: Branch, { meanPoint, levels, direction }: Descent, bound: number): void {
    [this.#branch, this.#descent, this.#iterations] = [undefined, undefined, 0];
    if (!this.#parts.forSets || this.#isBeaten(bound)) {
      this.#finished = Math.max(this.#finished, bound);
      return;
    }
    const { objective, constraint } = this.#parts;
    const held = chosenBy(fixings);
    const item = mostDoubtful(meanPoint, fixings);
    if (item < 0) {
      if (isFeasibleSet(constraint, held))
        this.#setValue = Math.max(this.#setValue, objective.value(indicator(held, objective.dimension)));
      return;
    }
    // A penalty cannot rule out items that nearly fit together, but the constraint's own rules can.
    const builder = constraint.sets?.build();
    for (const other of held) builder?.add(other);
    const sides = builder?.fits(item) === false ? [false] : [false, true];
    // Where the point is already whole, its own levels are the ones that prove it best.
    const start =
      doubtOf(meanPoint[item]) > FEASIBILITY ? { levels, direction } : { levels: this.#relaxation.levelsAt(meanPoint) };
    const parts = sides.map((chosen) => ({ fixings: { item, chosen, earlier: fixings }, bound, start, shortlist }));
    this.#waiting.splice(this.#waiting.findLastIndex((other) => other.bound <= bound) + 1, 0, ...parts);
  }
}
