import type { Vector } from '@drsub/core';
import { block, type Block } from '@drsub/kernels';

/** The rows that are worked on together. They stay in the cache while each earlier row passes by once. */
const PANEL = 32;

/** What factoring a matrix of this order costs in entries read, of which the kernel takes two at a time. */
export const choleskyWork = (order: number): number => order ** 3 / 12 + 10 * order ** 2;

/** A = RRᵀ for a symmetric A, a panel of rows at a time, so that a caller can stop at any pivot. */
export class Cholesky {
  readonly #order: number;
  /** R, and after it a panel of right-hand sides. */
  readonly #block: Block;

  constructor(order: number) {
    this.#order = order;
    this.#block = block({ rows: order + PANEL, columns: order });
  }

  /**
   * Yields each R_ii², and ends after the first that is not positive. `write` fills in a row of A up to its diagonal,
   * over zeros.
   */
  *pivots(write: (row: number, out: Vector) => void): Generator<number> {
    const { values, pitch, byRow } = this.#block;
    for (let first = 0; first < this.#order; first += PANEL) {
      const end = Math.min(this.#order, first + PANEL);
      for (let row = first; row < end; row++) write(row, this.#row(row).fill(0));
      for (let column = 0; column < first; column++) this.#eliminate(column, first, end);
      for (let row = first; row < end; row++) {
        this.#multiply(row, row, row + 1);
        const pivot = values[row * pitch + row] - byRow[row];
        values[row * pitch + row] = Math.sqrt(pivot);
        yield pivot;
        if (!(pivot > 0)) return;
        this.#eliminate(row, row + 1, end);
      }
    }
  }

  /** Once all the pivots have been positive: each diagonal entry of A⁻¹, which is ‖R⁻¹eᵢ‖². */
  *inverseDiagonal(): Generator<number> {
    const order = this.#order;
    for (let first = 0; first < order; first += PANEL) {
      const count = Math.min(PANEL, order - first);
      for (let k = 0; k < count; k++) this.#row(order + k).fill(0)[first + k] = 1;
      for (let column = first; column < order; column++) this.#eliminate(column, order, order + count);
      for (let k = 0; k < count; k++) yield this.#row(order + k).reduce((total, entry) => total + entry * entry, 0);
    }
  }

  #row(row: number): Vector {
    const { values, pitch } = this.#block;
    return values.subarray(row * pitch, row * pitch + this.#order);
  }

  /** The products of some rows with row `column` of R, up to its diagonal. */
  #multiply(column: number, first: number, end: number): void {
    const { values, pitch, picks, byColumn } = this.#block;
    byColumn.set(values.subarray(column * pitch, column * pitch + column));
    for (let row = first; row < end; row++) picks[row - first] = row;
    this.#block.multiplyPicked(end - first, column);
  }

  /** One step of forward substitution in some rows. */
  #eliminate(column: number, first: number, end: number): void {
    const { values, pitch, byRow } = this.#block;
    const root = values[column * pitch + column];
    this.#multiply(column, first, end);
    for (let row = first; row < end; row++)
      values[row * pitch + column] = (values[row * pitch + column] - byRow[row]) / root;
  }
}
