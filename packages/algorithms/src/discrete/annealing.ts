// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over add, drop and swap. It sweeps the items and
// draws its thresholds beforehand (Isakov, Zintchenko, Rønnow and Troyer 2015).
import type { Answer, MaximaLessCosts, RunParts, Search, Vector } from '@drsub/core';
import { trackerOf } from '@drsub/core/derive';
import { marginOf, maximaOf, trackerWorkOf, type PricedCore } from '@drsub/core/internal';
import { itemsOf } from '@drsub/core/vector';
import { ColumnCore } from './column-core.ts';
import { RankedCore, type Core } from './core.ts';
import { FastSwap } from './fast-swap.ts';
import { TrackerNeighborhood } from './tracker-neighborhood.ts';
import { Walk, type Neighborhood } from './walk.ts';

interface Schedule {
  /** A feasible set. */
  readonly from: readonly number[];
  /** The work of cooling. At 0 it only descends. */
  readonly cooling: number;
  /** The most work of the descent that ends it. */
  readonly descent: number;
  /** In place of the objective: the sum over so many rows of their best utility in a core, which holds `from`. */
  readonly within?: { readonly core: PricedCore; readonly rows: number };
}

type Parts = Pick<RunParts, 'objective' | 'constraint' | 'random'>;

/** The work of one step. */
const STRIDE = 5e6;
/** The share of the sampled losses that would be taken at the first temperature, and at the last. */
const ACCEPTED = { hot: 0.1, cold: 1e-6 };
/** The most that the temperature falls. Losses far smaller than the rest are left to the descent. */
const COOLEST = 1 / 30;
/** The losses that are sampled, and the share of the cooling that this may take. */
const SAMPLE = { size: 1000, share: 0.1 };
/** How many thresholds are drawn, and the most that are used in a row at one temperature. */
const [THRESHOLDS, BLOCK] = [4096, 128];
/** The most entries of a core. Beyond it, the set is so small that a tracker does as well. */
const LARGEST_CORE = 3e7;

/** Its answer is the best set that it has visited. */
export class Annealing implements Search {
  readonly steps = Infinity;
  /** The value of its answer, as the moves have summed it. */
  value = -Infinity;
  readonly #parts: Parts;
  readonly #walk: Walk;
  readonly #run: Generator<void>;
  /** Shuffled, since neighbours in the data's order would drag a chosen item along with the sweep. */
  readonly #order: Int32Array;
  /** The value where the walk stands, the least gain that is real, and the item whose turn it is. */
  #here = 0;
  #margin = 0;
  #item = 0;
  #stepEnd = 0;

  constructor(parts: Parts, schedule: Schedule) {
    this.#parts = parts;
    this.#walk = new Walk(parts, schedule.from);
    const { items } = schedule.within?.core ?? {};
    this.#order = items ? Int32Array.from(items) : new Int32Array(parts.objective.dimension).map((_, item) => item);
    parts.random.shuffle(this.#order);
    this.#run = this.#anneal(schedule);
  }

  get work(): number {
    return this.#walk.work;
  }

  /** Where the walk stands. At the end that is a local optimum, though perhaps not its best. */
  get last(): readonly number[] {
    return this.#walk.items;
  }

  step(): boolean {
    this.#stepEnd = this.work + STRIDE;
    return this.#run.next().done === true;
  }

  current(): Vector {
    return this.#walk.kept;
  }

  answer(): Answer {
    return { x: this.#walk.kept, set: itemsOf(this.#walk.kept) };
  }

  *#anneal({ cooling, descent, within }: Schedule): Generator<void> {
    const { objective, random } = this.#parts;
    const swap = within && (yield* this.#swapWithin(within.core, within.rows));
    const moves = swap ?? (yield* this.#fastSwap()) ?? new TrackerNeighborhood(objective, this.#walk, random);
    this.value = this.#here = moves.value();
    this.#margin = marginOf(objective, this.value);
    if (cooling > 0) this.#walk.penalty = yield* this.#shadowPrice(swap);
    const losses = yield* this.#sample(moves, SAMPLE.share * cooling, within?.core.items);
    if (losses.length > 0) yield* this.#cool(moves, losses, cooling);
    this.#walk.penalty = 0;
    yield* this.#descend(moves, descent);
  }

  *#fastSwap(): Generator<void, Neighborhood | undefined> {
    const { objective } = this.#parts;
    const walk = this.#walk;
    const maxima = maximaOf(objective);
    if (!maxima || (3 * maxima.utility.values.length) / Math.max(3, walk.items.length) > LARGEST_CORE) return undefined;
    const swap = yield* this.#swapOver(new RankedCore(maxima.utility, walk), maxima);
    // An objective that was copied and given another value() still carries the old table.
    const value = objective.value(walk.kept);
    return Math.abs(swap.value() - value) <= 1e-9 * (Math.abs(value) + Math.abs(maxima.constant)) ? swap : undefined;
  }

  #swapWithin(core: PricedCore, rows: number): Generator<void, FastSwap> {
    const costs = new Float64Array(this.#parts.objective.dimension);
    return this.#swapOver(new ColumnCore(core, rows, this.#walk), { costs, divisor: 1, constant: 0 });
  }

  *#swapOver(core: Core, terms: Omit<MaximaLessCosts, 'utility'>): Generator<void, FastSwap> {
    const swap = new FastSwap(this.#parts.objective, terms, core, this.#walk);
    for (let row = 0; row < core.rows; row++) {
      swap.assign(row);
      if (this.work >= this.#stepEnd) yield;
    }
    return swap;
  }

  /**
   * What a unit of a knapsack's budget is worth. Charged for it, a drop that makes room for a dearer item loses no more
   * than a swap does, and so is made at the same temperatures. The charge fades as it cools.
   */
  *#shadowPrice(swap: FastSwap | undefined): Generator<void, number> {
    const { objective } = this.#parts;
    const walk = this.#walk;
    const costs = walk.rules.knapsack?.costs;
    if (!costs) return 0;
    const tracker = swap ?? trackerOf(objective, walk.items);
    const marginal = swap ? 0 : trackerWorkOf(objective)(walk.items.length).marginal;
    const ratios = new Float64Array(costs.length);
    for (let item = 0; item < costs.length; item++) {
      ratios[item] = costs[item] > 0 ? tracker.marginal(item) / costs[item] : 0;
      walk.work += marginal;
      if (walk.work >= this.#stepEnd) yield;
    }
    // The best ratio that is left out, if the set took the best ones.
    return Math.max(0, ratios.sort().at(-1 - walk.items.length) ?? 0);
  }

  /** What some random moves would lose. Temperatures come from these, and so have the objective's units. */
  *#sample(moves: Neighborhood, work: number, items?: readonly number[]): Generator<void, number[]> {
    const { random } = this.#parts;
    const { length } = this.#order;
    const losses: number[] = [];
    const size = Math.min(SAMPLE.size, 4 * length);
    for (const end = this.work + work; this.work < end && losses.length < size;) {
      const place = random.integer(length);
      const gain = moves.price(items?.[place] ?? place, -Infinity);
      if (gain > -Infinity) moves.settle(false);
      if (gain > -Infinity && gain < -this.#margin) losses.push(-gain);
      if (this.work >= this.#stepEnd) yield;
    }
    return losses;
  }

  *#cool(moves: Neighborhood, losses: readonly number[], work: number): Generator<void> {
    const { random } = this.#parts;
    const { penalty } = this.#walk;
    const hot = temperatureFor(losses, ACCEPTED.hot);
    const cold = Math.max(COOLEST * hot, temperatureFor(losses, ACCEPTED.cold));
    // The heat bath makes a move with chance 1/(1 + e^(−gain/T)): where the gain is above T times a logistic number.
    // Metropolis's rule would make every move that gains 0, and a sweep would then cross a plateau in lockstep.
    const thresholds = new Float64Array(THRESHOLDS).map((_, i) => Math.log((i + 0.5) / (THRESHOLDS - i - 0.5)));
    random.shuffle(thresholds);
    for (const start = this.work; this.work < start + work;) {
      const t = (this.work - start) / work;
      const temperature = hot * (cold / hot) ** t;
      this.#walk.penalty = penalty * (1 - t);
      const end = Math.min(this.#stepEnd, this.work + work / 100);
      do this.#block(moves, thresholds, random.integer(THRESHOLDS - BLOCK + 1), temperature, end);
      while (this.work < end);
      if (this.work < this.#stepEnd) continue;
      this.#here = moves.value();
      yield;
    }
  }

  #block(moves: Neighborhood, thresholds: Vector, first: number, temperature: number, end: number): void {
    for (let i = first; i < first + BLOCK && this.#walk.work < end; i++) this.#try(moves, temperature * thresholds[i]);
  }

  *#descend(moves: Neighborhood, work: number): Generator<void> {
    const { length } = this.#order;
    for (let failures = 0, end = this.work + work; failures < moves.sweeps * length && this.work < end;) {
      failures = this.#try(moves, this.#margin) ? 0 : failures + 1;
      if (this.work >= this.#stepEnd) yield;
    }
  }

  /** Gives the next item its turn, and returns whether a move was made. */
  #try(moves: Neighborhood, floor: number): boolean {
    if (++this.#item === this.#order.length) this.#item = 0;

    const gain = moves.price(this.#order[this.#item], floor);
    if (gain === -Infinity) return false;
    const { load } = this.#walk;
    moves.settle(true);
    this.#here += gain + this.#walk.penalty * (this.#walk.load - load);
    if (this.#here > this.value + this.#margin) {
      this.value = this.#here;
      this.#walk.keep();
    }
    return true;
  }
}

/** The temperature at which this share of the losses would be taken, by bisection on its logarithm. */
function temperatureFor(losses: readonly number[], share: number): number {
  const scale = -Math.log(share);
  let [low, high] = [Math.min(...losses) / scale, Math.max(...losses) / scale];
  for (let halving = 0; halving < 10; halving++) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    const taken = losses.reduce((total, loss) => total + Math.exp(-loss / middle), 0);
    if (taken > share * losses.length) high = middle;
    else low = middle;
  }
  return low;
}
