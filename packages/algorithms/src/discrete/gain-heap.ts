import { sink } from '@drsub/core/internal';

/** Items by falling gain, and by rising index among equals. Only the top can be changed or removed. */
export class GainHeap {
  readonly #items: Int32Array;
  readonly #gains: Float64Array;
  #size: number;

  /** `gains` is indexed by item, and is read as it changes. */
  constructor(items: readonly number[], gains: Float64Array) {
    this.#items = new Int32Array(items);
    this.#gains = gains;
    this.#size = items.length;
    for (let slot = (this.#size >> 1) - 1; slot >= 0; slot--) this.#sink(slot);
  }

  /** −1 when it is empty. */
  get top(): number {
    return this.#size > 0 ? this.#items[0] : -1;
  }

  pop(): void {
    this.#items[0] = this.#items[--this.#size];
    this.#sink(0);
  }

  /** Restores the order after the top's gain has changed. */
  settle(): void {
    this.#sink(0);
  }

  #sink(slot: number): void {
    sink(this.#items, this.#size, slot, this.#items[slot], this.#gains);
  }
}
