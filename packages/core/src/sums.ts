/**
 * Running sums that keep what rounding drops (Knuth's two-sum). A term that is added and later taken away leaves no
 * trace, so a tracker does not drift over a long search.
 */
export class Sums {
  readonly #totals: Float64Array;
  readonly #lost: Float64Array;

  constructor(count: number) {
    this.#totals = new Float64Array(count);
    this.#lost = new Float64Array(count);
  }

  add(index: number, term: number): void {
    const total = this.#totals[index];
    const next = total + term;
    const taken = next - total;
    this.#lost[index] += total - (next - taken) + (term - taken);
    this.#totals[index] = next;
  }

  /** Adds or takes away another sum, without rounding it first. */
  addSum(index: number, sign: number, other: Sums, otherIndex: number): void {
    this.add(index, sign * other.#totals[otherIndex]);
    this.add(index, sign * other.#lost[otherIndex]);
  }

  /** What the sum would be with one more term. Taking away a term that dwarfs the rest leaves the rest. */
  plus(index: number, term: number): number {
    return this.#totals[index] + term + this.#lost[index];
  }

  get(index: number): number {
    return this.#totals[index] + this.#lost[index];
  }
}
