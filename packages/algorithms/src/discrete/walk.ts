import type { RunParts, SetBuilder, SetRules, Vector } from '@drsub/core';
import { setRulesOf } from '@drsub/core/derive';
import { fitWorkOf } from '@drsub/core/internal';

/** In place of the item that enters in a drop, or of the one that leaves in an addition. */
export const NONE = -1;

/** The additions, drops and swaps that lead from a walk's set, and what each would gain net of charges. */
export interface Neighborhood {
  /** The set's value, afresh. */
  value(): number;
  /** How many sweeps over the items it takes to price every move. */
  readonly sweeps: number;
  /** The gain of the best allowed move that it tries with this item, if that is above `floor`; or −Infinity. */
  price(item: number, floor: number): number;
  /** Makes that move, or not. It follows each finite price. */
  settle(isMade: boolean): void;
}

/** A feasible set that changes move by move. It counts the work, and remembers one set to go back to. */
export class Walk {
  readonly items: number[] = [];
  /** 1 for each of `items`. */
  readonly chosen: Uint8Array;
  readonly rules: SetRules;
  /** A neighbourhood may try changes on it, and leaves it at the set. */
  readonly builder: SetBuilder;
  readonly fitWork: number;
  /** A monotone objective gains by a drop only where that may make room for several items. */
  readonly drops: boolean;
  /** The corner of the set that was last kept. */
  readonly kept: Float64Array;
  work = 0;
  /** Under a knapsack: the cost of the set, and what moves are charged for each unit of it. */
  load = 0;
  penalty = 0;
  readonly #costs: Vector | undefined;
  readonly #required: Uint8Array;
  readonly #atLeast: number;
  /** Each chosen item's place in `items`. */
  readonly #places: Int32Array;
  /** The items that have moved since a set was kept, each once. So keeping costs no more than the moves did. */
  readonly #moved: number[] = [];
  readonly #hasMoved: Uint8Array;

  constructor({ objective, constraint }: Pick<RunParts, 'objective' | 'constraint'>, from: readonly number[]) {
    const { dimension } = constraint;
    this.rules = setRulesOf(constraint);
    this.builder = this.rules.build();
    this.fitWork = fitWorkOf(constraint);
    this.drops = !objective.monotone || !this.rules.matroid;
    this.chosen = new Uint8Array(dimension);
    this.kept = new Float64Array(dimension);
    this.#required = new Uint8Array(dimension);
    this.#hasMoved = new Uint8Array(dimension);
    this.#places = new Int32Array(dimension);
    this.#costs = this.rules.knapsack?.costs;
    this.#atLeast = this.rules.atLeast ?? 0;
    for (const item of this.rules.required ?? []) this.#required[item] = 1;
    for (const item of from) this.move(item, NONE);
    this.keep();
  }

  /** Whether the set has more items than it must. */
  get hasSpare(): boolean {
    return this.items.length > this.#atLeast;
  }

  /** What is taken off an item's marginal. */
  charge(item: number): number {
    return this.#costs ? this.penalty * this.#costs[item] : 0;
  }

  mayLeave(item: number): boolean {
    return this.#required[item] === 0;
  }

  fits(item: number): boolean {
    this.work += this.fitWork;
    return this.builder.fits(item);
  }

  /** Takes an item out of the builder alone, to see what would fit in its place. */
  lift(item: number): void {
    // Rules of no known structure may have to be built again.
    if (!this.rules.partition && !this.rules.knapsack) this.work += 20 * this.items.length;
    this.builder.remove(item);
  }

  /** Whether the set after a move meets the conditions on a finished set. */
  accepts(entering: number, leaving: number): boolean {
    if (!this.rules.accepts) return true;
    this.work += this.fitWork + this.chosen.length + 20 * this.items.length;
    const items = this.items.filter((item) => item !== leaving);
    return this.rules.accepts(entering === NONE ? items : [...items, entering]);
  }

  move(entering: number, leaving: number): void {
    const { items } = this;
    if (leaving !== NONE) {
      const last = items[items.length - 1];
      items[(this.#places[last] = this.#places[leaving])] = last;
      items.pop();
      this.lift(leaving);
      this.#flip(leaving);
    }
    if (entering !== NONE) {
      this.#places[entering] = items.push(entering) - 1;
      this.builder.add(entering);
      this.#flip(entering);
    }
  }

  keep(): void {
    for (const item of this.#moved) {
      this.kept[item] = this.chosen[item];
      this.#hasMoved[item] = 0;
    }
    this.#moved.length = 0;
  }

  #flip(item: number): void {
    this.work += 15;
    this.chosen[item] ^= 1;
    if (this.#costs) this.load += (2 * this.chosen[item] - 1) * this.#costs[item];
    if (this.#hasMoved[item] === 1) return;
    this.#hasMoved[item] = 1;
    this.#moved.push(item);
  }
}
