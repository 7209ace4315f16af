// The matrix of Newton's equations, and its factors.
import type { Vector } from '@drsub/core';
import type { System } from '../system.ts';

/**
 * The products of rows over the free columns. Few rows and columns change between the steps of one solve, so it keeps
 * the rows that it has seen, and corrects their products for each column that comes or goes.
 */
export class Gram {
  /** The product for slots p and q is at max(p, q)·capacity + min(p, q). */
  readonly products: Vector;
  /** Each row's slot, or −1. */
  readonly slotOf: Int32Array;
  readonly capacity: number;
  private size = 0;
  private readonly rows: Int32Array;
  private readonly counted: Uint8Array;
  private readonly changes: Int32Array;
  private readonly gathered: Vector;
  private readonly system: System;

  constructor(system: System, capacity: number) {
    this.system = system;
    this.capacity = capacity;
    this.products = new Float64Array(capacity ** 2);
    this.slotOf = new Int32Array(system.rows).fill(-1);
    this.rows = new Int32Array(capacity);
    this.counted = new Uint8Array(system.columns);
    this.changes = new Int32Array(system.columns);
    this.gathered = new Float64Array(Math.max(capacity, system.columns));
  }

  clear(): void {
    while (this.size > 0) this.slotOf[this.rows[--this.size]] = -1;
  }

  /** Makes the products right for the given rows and free columns, the latter in rising order. */
  update(rows: Int32Array, count: number, free: Int32Array, freeCount: number): void {
    const { counted, changes, slotOf } = this;
    let changed = 0;
    for (let j = 0, next = 0; j < counted.length; j++) {
      const isFree = next < freeCount && free[next] === j ? 1 : 0;
      next += isFree;
      if (counted[j] === isFree) continue;
      counted[j] = isFree;
      changes[changed++] = j;
    }
    let needed = this.size;
    for (let p = 0; p < count; p++) if (slotOf[rows[p]] < 0) needed++;
    if (needed > this.capacity || changed * this.size ** 2 >= freeCount * count ** 2) this.clear();
    if (this.size > 0) for (let k = 0; k < changed; k++) this.correct(changes[k]);
    for (let p = 0; p < count; p++) if (slotOf[rows[p]] < 0) this.admit(rows[p], free, freeCount);
  }

  private correct(column: number): void {
    this.system.checkpoint();
    const { products, gathered, rows, size, capacity } = this;
    const { A, columns } = this.system;
    const sign = this.counted[column] === 1 ? 1 : -1;
    for (let p = 0; p < size; p++) {
      const entry = sign * (gathered[p] = A.values[rows[p] * columns + column]);
      const from = p * capacity;
      for (let q = 0; q <= p; q++) products[from + q] += entry * gathered[q];
    }
  }

  private admit(row: number, free: Int32Array, freeCount: number): void {
    this.system.checkpoint();
    const { products, gathered, rows, capacity } = this;
    const { values } = this.system.A;
    const { columns } = this.system;
    const slot = (this.slotOf[row] = this.size++);
    rows[slot] = row;
    for (let k = 0; k < freeCount; k++) gathered[k] = values[row * columns + free[k]];
    // Two sums at a time share their loads, and do not wait on each other.
    for (let q = 0; q <= slot; q += 2) {
      const next = Math.min(q + 1, slot);
      const first = rows[q] * columns;
      const second = rows[next] * columns;
      let one = 0;
      let other = 0;
      for (let k = 0; k < freeCount; k++) {
        one += gathered[k] * values[first + free[k]];
        other += gathered[k] * values[second + free[k]];
      }
      products[slot * capacity + q] = one;
      products[slot * capacity + next] = other;
    }
  }
}

/** H + δI = LDLᵀ, for H the Gram matrix of some rows. */
export class Cholesky {
  size = 0;
  /** δ, which keeps the matrix invertible where rows are dependent or free columns few. */
  damping = 0.5;
  /** L below the diagonal, and 1/D on it. */
  private readonly factor: Vector;
  private readonly scaled: Vector;
  private readonly gains: Vector;
  private readonly stride: number;

  constructor(capacity: number) {
    this.stride = capacity;
    this.factor = new Float64Array(capacity ** 2);
    this.scaled = new Float64Array(capacity);
    this.gains = new Float64Array(capacity);
  }

  decompose({ products, slotOf, capacity }: Gram, rows: Int32Array, size: number): void {
    const { factor, scaled, stride, damping } = this;
    this.size = size;
    for (let p = 0; p < size; p++) {
      const slot = slotOf[rows[p]];
      let pivot = products[slot * capacity + slot] + damping;
      for (let q = 0; q < p; q++) {
        const other = slotOf[rows[q]];
        const from = q * stride;
        let even = products[slot > other ? slot * capacity + other : other * capacity + slot];
        let odd = q & 1 ? scaled[q - 1] * factor[from + q - 1] : 0;
        for (let k = 1; k < q; k += 2) {
          even -= scaled[k - 1] * factor[from + k - 1];
          odd += scaled[k] * factor[from + k];
        }
        const entry = (scaled[q] = even - odd);
        pivot -= entry * (factor[p * stride + q] = entry * factor[from + q]);
      }
      factor[p * stride + p] = 1 / Math.max(pivot, damping);
    }
  }

  solve(right: Vector, out: Vector): void {
    const { factor, stride, size } = this;
    for (let p = 0; p < size; p++) {
      const from = p * stride;
      let entry = right[p];
      for (let q = 0; q < p; q++) entry -= factor[from + q] * out[q];
      out[p] = entry;
    }
    for (let p = 0; p < size; p++) out[p] *= factor[p * stride + p];
    for (let p = size - 1; p > 0; p--) {
      const from = p * stride;
      const entry = out[p];
      for (let q = 0; q < p; q++) out[q] -= factor[from + q] * entry;
    }
  }

  /** Takes out a row and its column. The rows after it move up, and absorb its part as an update of rank one. */
  remove(place: number): void {
    const { factor, stride, scaled, gains } = this;
    let weight = 1 / factor[place * stride + place];
    const size = --this.size;
    for (let p = place; p < size; p++) {
      const to = p * stride;
      const from = to + stride;
      for (let q = 0; q < place; q++) factor[to + q] = factor[from + q];
      let entry = factor[from + place];
      for (let q = place; q < p; q++) {
        entry -= scaled[q] * factor[from + q + 1];
        factor[to + q] = factor[from + q + 1] + gains[q] * entry;
      }
      const pivot = 1 / factor[from + p + 1];
      const inverse = (factor[to + p] = 1 / (pivot + weight * entry * entry));
      scaled[p] = entry;
      gains[p] = weight * entry * inverse;
      weight *= pivot * inverse;
    }
  }
}
