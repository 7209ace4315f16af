// The Lagrangian bound where the pairs are not stored, by column generation. With a dual λᵢ for each row, every set costs at
// least Σλᵢ − max_y Σⱼ yⱼ Σᵢ max(0, λᵢ − cᵢⱼ). The duals are tuned on a core, which holds some items' near pairs. What that
// gives is no bound until a pass has priced every item, and the prices choose the next core.
import { createRandom, type BoundParts, type Known, type Objective, type Proof, type Vector } from '@drsub/core';
import { bestPointIsASet, costsAt, fillCore, interleaved, roomFor, totalCostOf } from '@drsub/core/internal';
import type { Forecast, Neighbours, PricedCore, Pricing, Steps } from '@drsub/core/internal';
import { isCorner, itemsOf } from '@drsub/core/vector';
import { Volume, type Start } from '../lagrangian/volume.ts';
import { LinearMaximum } from '../linear-maximum.ts';
import { OUT, type Domain } from '../tree/domain.ts';
import { FeasibleSets } from '../tree/feasible-sets.ts';
import { CoreDual } from './core-dual.ts';
import { dualsFor, nextItems, shuffled } from './start.ts';

/** The work of the whole proof at an effort of 1, the share that a pass may take, and the dearest pass at an effort of 0. */
const BUDGET = { whole: 6e10, pass: 1 / 2, cheapest: 5e8 };
/** The items from which the work of a pass is estimated. */
const SAMPLE = 128;
/** The pairs of a core: for each row, and at least. */
const PAIRS = { each: 64, fewest: 1.5e6 };
/** How far a dual may rise in one round, as a share of the way from its row's least cost to its third (a box step). */
const BOX = 0.3;
const TUNING = { iterations: 100, stepFactor: 0.03, stride: 5e6 };
/** Short steps come soon at first, and later if the duals are tuned again, as they are while the proof has taken so little work. */
const PATIENCE = { first: 3, again: 8, cheap: 6e8 };
/** The share of the gap that a round must close not to stall, and that tuning again must close; and the number of rounds. */
const ROUNDS = { worthwhile: 0.3, slightest: 0.03, usual: 3, most: 12 };
/** Branching can close a gap of this share of the cost at an effort of 1, if the items that are left have so few pairs. */
const BRANCHED = { gap: 3e-4, pairs: 4e6 };

interface Means {
  readonly warn: (message: string) => void;
  /** A proof for an objective that is stored. */
  readonly prove: (objective: Objective) => Proof | undefined;
}

/** The first duals, and the set that they come from. */
interface FirstDuals {
  readonly chosen: readonly number[];
  readonly nearest: Neighbours;
  readonly duals: Vector;
}

export class PricedProof implements Proof, Forecast {
  points = Infinity;
  sets = Infinity;
  candidates: readonly Vector[] = [];
  set: readonly number[] | undefined;
  readonly #parts: Required<BoundParts>;
  readonly #pricing: Pricing;
  readonly #means: Means;
  readonly #steps = this.#prove();
  readonly #work = { done: 0 };
  readonly #prices: Vector;
  #known!: Known;
  #foreseen: number | undefined;
  #isTuned = false;
  /** The best bound on the cost so far, with the prices behind it. */
  #best: { readonly least: number; readonly prices: Vector; readonly duals: Vector } | undefined;

  constructor(parts: Required<BoundParts>, pricing: Pricing, means: Means) {
    [this.#parts, this.#pricing, this.#means] = [parts, pricing, means];
    this.#prices = new Float64Array(parts.objective.dimension);
  }

  get workLeft(): number | undefined {
    return this.#isTuned ? 0 : this.#foreseen && Math.max(1, this.#foreseen - this.#work.done);
  }

  step(known: Known): boolean {
    this.#known = known;
    const before = this.#pricing.work;
    const { done = false } = this.#steps.next();
    this.#work.done += this.#pricing.work - before;
    return done;
  }

  *#prove(): Steps {
    const { constraint, effort } = this.#parts;
    const pricing = this.#pricing;
    const sets = new FeasibleSets(constraint, this.#work);
    const domain = sets.within(sets.root());
    if (!domain) {
      this.sets = -Infinity;
      return;
    }
    const items = Int32Array.from([...domain.chosen, ...domain.free]);
    const chosen = this.#guide(domain);
    const nearest = yield* pricing.nearest(chosen, 3);
    const duals = dualsFor(nearest);
    if (!(yield* this.#canAfford(duals, items))) return;
    if (effort === 0 || domain.free.length === 0) {
      const simplest = domain.free.length === 0 ? costsAt(nearest, 0) : duals;
      yield* pricing.prices(simplest, items, this.#prices);
      this.#settle(simplest, domain);
      return;
    }
    const core = pricing.core(roomFor(pricing.rows, items.length));
    yield* this.#generate(core, { chosen, nearest, duals }, domain, items);
    this.#isTuned = true;
    yield;
    yield* this.#branch(core, domain);
  }

  /** The best set that is known, or else one that is near the best point. */
  #guide(domain: Domain): number[] {
    const { x } = this.#known;
    if (isCorner(x) && x.includes(1)) return itemsOf(x);
    domain.maximize(x.map((coordinate) => coordinate + Number.EPSILON));
    return itemsOf(domain.vertex.map(Math.round));
  }

  *#canAfford(duals: Vector, items: Int32Array): Steps<boolean> {
    const pricing = this.#pricing;
    const sample = items.filter((_, place) => place % Math.ceil(items.length / SAMPLE) === 0);
    let pass = 0;
    // A method may work on the same pricing while this pauses.
    for (const steps = pricing.prices(duals, sample, this.#prices); ; yield) {
      const before = pricing.work;
      const { done } = steps.next();
      pass += ((pricing.work - before) * items.length) / Math.max(1, sample.length);
      if (done) break;
    }
    this.#foreseen = ROUNDS.usual * pass;
    const needed = pass / (BUDGET.whole * BUDGET.pass);
    if (pass <= BUDGET.cheapest || needed <= this.#parts.effort) return true;
    // The estimate moves a little with the set, and so with the effort.
    const enough = Math.max(1, Number((1.5 * needed).toPrecision(2)));
    this.#means.warn(
      `There is no bound, since one takes a pass over all ${pricing.rows} × ${items.length} pairs: \`effort\` ${Math.ceil(enough)} would buy it.`,
    );
    return false;
  }

  /** Rounds of a core, tuning and a pass. Each time they stall, it offers the mean of the last maximisers for one step. */
  *#generate(core: PricedCore, start: FirstDuals, domain: Domain, items: Int32Array): Steps {
    const { effort } = this.#parts;
    const [pricing, work, random] = [this.#pricing, this.#work, createRandom(0)];
    const { chosen, nearest } = start;
    const [own, third] = [costsAt(nearest, 0), costsAt(nearest, 2)];
    const scales = third.map(Math.sqrt);
    const isAllowed = (item: number): boolean => domain.sides[item] !== OUT;
    const rivals = yield* pricing.rivals(chosen, nearest, isAllowed);
    let list = interleaved([chosen.filter(isAllowed), rivals, shuffled(items, random)], Infinity, []);
    let [{ duals }, cost, least, patience] = [start, totalCostOf(nearest), -Infinity, PATIENCE.first];
    let gap = Infinity;
    let means: Omit<Start, 'multipliers'> = {};
    for (let round = 1; ; round++) {
      const caps = duals.map((dual, row) => Math.min(pricing.dearest[row], dual + BOX * (third[row] - own[row])));
      core.reset(caps);
      const most = Math.max(PAIRS.fewest, PAIRS.each * pricing.rows);
      const held = yield* fillCore(core, list, (3 * pricing.rows) / Math.max(1, chosen.length), most);
      const coreDual = new CoreDual(core, { caps, scales }, domain, this.#prices, work);
      const { multipliers, direction, meanPoint } = yield* this.#tune(
        coreDual,
        { ...means, multipliers: coreDual.multipliersAt(duals) },
        cost,
        patience,
      );
      [duals, means] = [coreDual.dualsAt(multipliers), { direction, meanPoint }];
      if (held < items.length) yield* pricing.prices(duals, items, this.#prices);
      else coreDual.evaluate(multipliers);
      const before = least;
      least = this.#settle(duals, domain, caps);
      const each = work.done / round;
      this.#foreseen = each * Math.max(ROUNDS.usual, round + 1);
      const isLast =
        round >= ROUNDS.most * Math.sqrt(effort) || work.done + each > effort * BUDGET.whole || least >= cost;
      list = nextItems(items, core.items, this.#prices, meanPoint, random);
      if (!isLast && Math.abs(least - before) > (ROUNDS.worthwhile / effort) * (cost - least)) continue;
      this.candidates = [meanPoint];
      yield;
      this.candidates = [];
      if (isLast || work.done + each > effort * PATIENCE.cheap || cost - least > (1 - ROUNDS.slightest) * gap) return;
      gap = cost - least;
      patience = PATIENCE.again;
      cost = totalCostOf(yield* pricing.nearest(this.#guide(domain), 1));
    }
  }

  *#tune(dual: CoreDual, start: Start, cost: number, patience: number): Steps<Volume> {
    const volume = new Volume(dual, { ...start, stepFactor: TUNING.stepFactor }, patience);
    for (let step = 0, pause = 0; step < TUNING.iterations && !volume.stalled; step++) {
      volume.step(-cost);
      if (this.#work.done < pause) continue;
      yield;
      pause = this.#work.done + TUNING.stride;
    }
    return volume;
  }

  /** Takes the bound that follows from the prices of all the domain's items, and returns it as a cost. */
  #settle(duals: Vector, domain: Domain, caps = duals): number {
    const [pricing, prices] = [this.#pricing, this.#prices];
    const total = duals.reduce((sum, dual) => sum + dual, 0);
    // A core's prices are rounded in the units of its caps.
    const size = duals.reduce((sum, dual, row) => sum + Math.abs(dual) + Math.abs(caps[row]), 0);
    const costGiven = (most: number): number =>
      Math.max(0, total - most - (pricing.rows + 32) * Number.EPSILON * (size + most));
    const least = costGiven(domain.maximize(prices));
    if (least >= (this.#best?.least ?? 0)) this.#best = { least, prices: prices.slice(), duals };
    this.#take(this.#valueAbove(least));
    if (bestPointIsASet(this.#parts)) return least;
    // No price is above the sum of the duals, which so stands for those of the items that no set holds.
    const most = LinearMaximum.over(this.#parts.constraint)?.above(
      prices.map((price, item) => (domain.sides[item] === OUT ? size : price)),
    );
    if (most !== undefined) this.points = Math.min(this.points, this.#valueAbove(costGiven(most)));
    return least;
  }

  #valueAbove(cost: number): number {
    return this.#pricing.valueOf(cost) + 8 * Number.EPSILON * this.#pricing.valueOf(0);
  }

  #take(bound: number): void {
    this.sets = Math.min(this.sets, bound);
    if (bestPointIsASet(this.#parts)) this.points = this.sets;
  }

  /**
   * Where the gap is small, the prices rule out most items. The near pairs of the rest are stored, and branch-and-bound takes
   * over. Capping a row's cost can only flatter a set, so a bound on that problem is a bound on this one.
   */
  *#branch(core: PricedCore, domain: Domain): Steps {
    const [pricing, best, { setValue }] = [this.#pricing, this.#best, this.#known];
    if (!best || !(pricing.valueOf(best.least * (1 + BRANCHED.gap * this.#parts.effort)) <= setValue)) return;
    const third = costsAt(yield* pricing.nearest(this.#guide(domain), 3), 2);
    domain.maximize(best.prices);
    domain.fixItems?.(best.prices, (loss) => this.#valueAbove(best.least + loss) < setValue);
    const caps = third.map((cost, row) => Math.max(cost, best.duals[row]));
    const left = [...domain.chosen, ...domain.free];
    core.reset(caps);
    if ((yield* fillCore(core, left, pricing.rows, BRANCHED.pairs)) < left.length) return;
    const stored = pricing.stored(core, caps);
    const proof = this.#means.prove(stored);
    const rest = this.#valueAbove(totalCostOf({ depth: 1, costs: caps }));
    let [known, outer] = [this.#known, NaN];
    for (let done = false; proof && !done; yield) {
      if (outer !== this.#known.setValue) {
        const { x } = this.#known;
        outer = this.#known.setValue;
        const value = stored.value(x);
        // Taking `rest` from a value would lose its last digits, so the set is valued afresh where it is known.
        known = { x, value, setValue: isCorner(x) && this.#known.value === outer ? value : outer - rest };
      }
      done = proof.step(known);
      this.set = proof.set;
      this.#take(Math.max(setValue, rest + (proof.sets ?? proof.points)));
    }
  }
}
