// Search over an objective whose pairs are not stored. Every row counts throughout, since a sample of them misleads. It is
// the items that are cut, to a candidate list that is renewed each round, and whose near pairs make a core.
import type { Random, RunParts, SetBuilder, SetRules, Vector } from '@drsub/core';
import { setRulesOf } from '@drsub/core/derive';
import { builderAt, costsAt, drawn, fillCore, interleaved, leading, roomFor, totalCostOf } from '@drsub/core/internal';
import type { Neighbours, PricedCore, Pricing, Steps } from '@drsub/core/internal';
import { Annealing } from './annealing.ts';
import { GainHeap } from './gain-heap.ts';
import { sharesOf } from './shares.ts';

/** While the set doubles: the items drawn for each that is taken, and the fewest drawn. */
const DRAWS = { each: 4, fewest: 32 };
/** A core holds each row's pairs down to its third chosen item. */
const DEPTH = 3;

/** About the work of pricing a move, for each pair of its item. */
const PAIR_WORK = 8;

export interface Round {
  /** Items that go on the candidate list first, and the most that go beside them. */
  readonly favourites: readonly number[];
  readonly items: number;
  /** How long it anneals: for so many sweeps of the candidate list, or so much work if that is less. At 0 it only descends. */
  readonly cooling: { readonly sweeps: number; readonly work: number };
}

type Parts = Pick<RunParts, 'objective' | 'constraint' | 'random'>;

export class CoreSearch {
  /** A set whose items fit together, and its rows' total cost as last worked out. */
  items: number[] = [];
  cost = Infinity;
  readonly #parts: Parts;
  readonly #pricing: Pricing;
  readonly #rules: SetRules;
  readonly #random: Random;
  readonly #core: PricedCore;
  readonly #shares: Vector | undefined;
  /** The items that fit beside the required ones. */
  readonly #allowed: Int32Array;
  readonly #isAllowed: Uint8Array;
  #nearest: Neighbours | undefined;
  /** The work of annealing, less what the pricing had done before. */
  #work: number;

  constructor(parts: Parts, pricing: Pricing) {
    const { dimension } = parts.objective;
    [this.#parts, this.#pricing, this.#random] = [parts, pricing, parts.random.split('cores')];
    this.#work = -pricing.work;
    this.#rules = setRulesOf(parts.constraint);
    this.#core = pricing.core(roomFor(pricing.rows, dimension));
    this.#shares = sharesOf(parts.constraint);
    this.items = [...(this.#rules.required ?? [])];
    this.#allowed = this.#fitting(
      builderAt(this.#rules, this.items),
      new Int32Array(dimension).map((_, item) => item),
    );
    this.#isAllowed = new Uint8Array(dimension);
    for (const item of this.#allowed) this.#isAllowed[item] = 1;
  }

  get work(): number {
    return this.#pricing.work + this.#work;
  }

  /** The set, with items spread over the rest until no more fit. It reads no pair. */
  filled(): number[] {
    const [items, builder] = [[...this.items], builderAt(this.#rules, this.items)];
    const fitting = this.#fitting(builder, this.#allowed);
    this.#parts.random.split('filling').shuffle(fitting);
    for (const item of fitting) {
      if (!builder.fits(item)) continue;
      builder.add(item);
      items.push(item);
    }
    return items;
  }

  /**
   * Adds items while any fits. The set doubles in each round, by greedy among items that are drawn as in k-means++ (Arthur
   * and Vassilvitskii 2007), so a round reads a few pairs for each row whatever the size of the set.
   */
  *grow(): Steps {
    const [pricing, core, builder] = [this.#pricing, this.#core, builderAt(this.#rules, this.items)];
    let costs: Vector | undefined;
    let counted = 0;
    for (let fitting = this.#allowed; (fitting = this.#fitting(builder, fitting)).length > 0;) {
      const { costs: added } = yield* pricing.nearest(this.items.slice(counted), 1);
      costs = costs?.map((cost, row) => Math.min(cost, added[row])) ?? added;
      counted = this.items.length;
      const wanted = Math.max(1, counted);
      const count = Math.max(DRAWS.fewest, DRAWS.each * wanted);
      core.reset(costs);
      yield* fillCore(core, this.#draw(fitting, costs, count), pricing.rows / wanted, Infinity);
      this.#takeGreedily(builder, wanted);
      this.#nearest = undefined;
      yield;
    }
    yield* this.#measure();
  }

  /** Starts afresh from the listed items that fit, in order. */
  *restart(list: Iterable<number>): Steps {
    this.items = [...(this.#rules.required ?? [])];
    const [builder, held] = [builderAt(this.#rules, this.items), new Set(this.items)];
    for (const item of list) {
      if (held.has(item) || !builder.fits(item)) continue;
      builder.add(item);
      this.items.push(item);
    }
    this.#nearest = undefined;
    yield* this.grow();
  }

  /** Goes to another feasible set, if that is better or it is told to. */
  *moveTo(items: readonly number[], evenIfWorse = false): Steps {
    // In order, as whoever values the set next will ask for it.
    const sorted = items.toSorted((a, b) => a - b);
    const nearest = yield* this.#pricing.nearest(sorted, DEPTH);
    const cost = totalCostOf(nearest);
    if (cost < this.cost || evenIfWorse) [this.items, this.cost, this.#nearest] = [sorted, cost, nearest];
  }

  /** Anneals within a new core. The set changes only if it is better on all the pairs. */
  *improve(round: Round): Steps {
    const [pricing, core, { items }] = [this.#pricing, this.#core, this];
    const nearest = yield* this.#measure();
    const [costs, caps] = [costsAt(nearest, 0), costsAt(nearest, DEPTH - 1)];
    // A row with no chosen item left in the core is taken to be well beyond it, so that no move gains by deserting it.
    core.reset(
      caps,
      caps.map((cap, row) => Math.min(pricing.dearest[row], 2 * cap - costs[row] / 2)),
    );
    if (items.length === 0 || !(yield* core.add(items))) return;
    const rivals = yield* pricing.rivals(items, nearest, (item) => this.#isAllowed[item] === 1);
    const favourites = interleaved([round.favourites], Infinity, items);
    const others = interleaved([rivals, this.#draw(this.#allowed, costs, round.items)], round.items, [
      ...items,
      ...favourites,
    ]);
    yield* fillCore(core, [...favourites, ...others], core.size / items.length, Infinity);

    const cooling = Math.min(round.cooling.work, round.cooling.sweeps * PAIR_WORK * core.size);
    const schedule = { from: items, cooling, descent: Infinity, within: { core, rows: pricing.rows } };
    const random = this.#random.split(this.work);
    const annealing = new Annealing({ ...this.#parts, objective: this.#shape, random }, schedule);
    while (!annealing.step()) yield;
    this.#work += annealing.work;
    const { set = items } = annealing.answer();
    const before = new Set(items);
    if (set.length !== items.length || set.some((item) => !before.has(item))) yield* this.moveTo(set);
  }

  /** All that annealing reads of the objective, within a core. A core's utilities have no grain. */
  get #shape(): Parts['objective'] {
    const { objective } = this.#parts;
    return { dimension: objective.dimension, monotone: true, value: (x) => objective.value(x) };
  }

  *#measure(): Steps<Neighbours> {
    while (!this.#nearest) yield* this.moveTo(this.items, true);
    return this.#nearest;
  }

  /** Items in the places of dear rows, and under a budget also cheap items. */
  #draw(items: Int32Array, costs: Vector, count: number): Int32Array | number[] {
    const [pricing, shares] = [this.#pricing, this.#shares];
    const weights = new Float64Array(this.#isAllowed.length).fill(1);
    if (pricing.itemAt) for (let row = 0; row < costs.length; row++) weights[pricing.itemAt(row)] = costs[row];
    if (!shares) return drawn(items, (item) => weights[item], count, this.#random);
    const cheapest = leading(
      items,
      Float64Array.from(items, (item) => shares[item]),
      count,
    );
    return interleaved(
      [cheapest, drawn(items, (item) => weights[item] / shares[item], count, this.#random)],
      count,
      [],
    );
  }

  /** Lazy greedy in the core, by gain for each share of the budgets. */
  #takeGreedily(builder: SetBuilder, wanted: number): void {
    const { items, starts, ends, rowAt, utilityAt } = this.#core;
    const best = new Float64Array(this.#pricing.rows);
    const scores = new Float64Array(items.length).fill(Infinity);
    const scoredAt = new Int32Array(items.length).fill(-1);
    const heap = new GainHeap([...items.keys()], scores);
    for (let taken = 0; taken < wanted && heap.top >= 0;) {
      const [place, item] = [heap.top, items[heap.top]];
      if (scoredAt[place] < taken) {
        let gain = 0;
        for (let k = starts[item]; k < ends[item]; k++) gain += Math.max(0, utilityAt[k] - best[rowAt[k]]);
        [scores[place], scoredAt[place]] = [gain / (this.#shares?.[item] ?? 1) || 0, taken];
        heap.settle();
        continue;
      }
      heap.pop();
      if (!builder.fits(item)) continue;
      builder.add(item);
      this.items.push(item);
      taken++;
      for (let k = starts[item]; k < ends[item]; k++) best[rowAt[k]] = Math.max(best[rowAt[k]], utilityAt[k]);
    }
  }

  #fitting(builder: SetBuilder, among: Int32Array): Int32Array {
    const chosen = new Uint8Array(this.#parts.objective.dimension);
    for (const item of this.items) chosen[item] = 1;
    return among.filter((item) => chosen[item] === 0 && builder.fits(item));
  }
}
