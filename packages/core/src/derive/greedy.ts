import type { SetBuilder } from '../contracts/constraint.ts';
import type { Vector } from '../vector.ts';

/** The items of positive weight, heaviest first and ties by rising index. It orders only as many as are taken. */
export class Ranking {
  /** The number of items not yet taken. */
  size = 0;
  readonly #heap: Int32Array;
  #weights: Vector = new Float64Array();

  constructor(dimension: number) {
    this.#heap = new Int32Array(dimension);
  }

  /** The weights must not change until the last item is taken. */
  start(weights: Vector): void {
    const heap = this.#heap;
    let size = 0;
    for (let i = 0; i < weights.length; i++) if (weights[i] > 0) heap[size++] = i;
    for (let i = (size >> 1) - 1; i >= 0; i--) sink(heap, size, i, heap[i], weights);
    this.#weights = weights;
    this.size = size;
  }

  take(): number {
    const heap = this.#heap;
    const item = heap[0];
    const size = --this.size;
    sink(heap, size, 0, heap[size], this.#weights);
    return item;
  }
}

const before = (a: number, b: number, weights: Vector): boolean =>
  weights[a] > weights[b] || (weights[a] === weights[b] && a < b);

/** Puts an item at `place` in a heap of items by falling weight, or as far below it as the order demands. */
export function sink(heap: Int32Array, size: number, place: number, item: number, weights: Vector): void {
  for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && before(heap[child + 1], heap[child], weights)) child++;
    if (!before(heap[child], item, weights)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = item;
}

/** Edmonds' greedy rule, which finds a heaviest independent set of a matroid. */
export class MatroidGreedy {
  /** The last answer fills the start of this. */
  readonly chosen: Int32Array;
  readonly rank: number;
  readonly #builder: SetBuilder;
  readonly #ranking: Ranking;
  #count = 0;

  /** It keeps the builder, which must be at the empty set. */
  constructor(dimension: number, builder: SetBuilder) {
    this.#builder = builder;
    this.#ranking = new Ranking(dimension);
    this.chosen = new Int32Array(dimension);
    this.rank = this.#chooseUpTo(new Float64Array(dimension).fill(1), dimension);
  }

  /** Returns the number of items chosen. */
  choose(weights: Vector): number {
    return this.#chooseUpTo(weights, this.rank);
  }

  /** Writes the corner of the matroid's hull with the largest inner product with `direction`. */
  maximize(direction: Vector, out: Vector): void {
    out.fill(0);
    for (let k = this.choose(direction) - 1; k >= 0; k--) out[this.chosen[k]] = 1;
  }

  #chooseUpTo(weights: Vector, most: number): number {
    const builder = this.#builder;
    const ranking = this.#ranking;
    // Last in, first out, which a builder that keeps a list undoes at once.
    while (this.#count > 0) builder.remove(this.chosen[--this.#count]);
    ranking.start(weights);
    while (ranking.size > 0 && this.#count < most) {
      const item = ranking.take();
      if (!builder.fits(item)) continue;
      builder.add(item);
      this.chosen[this.#count++] = item;
    }
    return this.#count;
  }
}
