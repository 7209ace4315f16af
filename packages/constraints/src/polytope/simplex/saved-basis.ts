import type { Vector } from '@drsub/core';
import { jitter, type System } from '../system.ts';
import type { Basis } from './basis.ts';

/** The inverse is saved only where A has this many times its entries, as a snapshot holds the warm vector. */
const SMALL_BESIDE = 8;
/** How far vᵀB⁻¹B may miss vᵀ. Refinement wins back the digits of an inverse that is this good. */
const DRIFT = 1e-10;

/**
 * A basis in a warm vector: pairs of a row and a column, counted from 1 so that zeros are the empty basis, and then
 * perhaps the inverse, which takes k³ steps to make and k² to check.
 */
export class SavedBasis {
  readonly length: number;
  private readonly keepsInverse: boolean;
  /** The part of the basis's inverse that is saved. It keeps its stride, so that one copy moves it all. */
  private readonly inverse: Vector;
  /** The last warm vector and the inverse within it, since making a view allocates. */
  private viewed: { readonly warm: Vector; readonly inverse: Vector } | undefined;
  private readonly probe: Vector;
  private readonly weights: Vector;
  private readonly products: Vector;
  private readonly system: System;
  private readonly basis: Basis;
  private readonly start: number;

  constructor(system: System, basis: Basis, start: number) {
    const { rank } = basis;
    this.system = system;
    this.basis = basis;
    this.start = start;
    this.probe = Float64Array.from({ length: rank }, (_, p) => jitter(p));
    this.weights = new Float64Array(system.rows);
    this.products = new Float64Array(system.columns);
    this.keepsInverse = SMALL_BESIDE * rank ** 2 <= system.rows * system.columns;
    this.inverse = basis.inverse.subarray(0, this.keepsInverse ? rank * basis.stride : 0);
    this.length = 2 * rank + this.inverse.length;
  }

  /** Reads what `write` wrote. Any other numbers give some valid basis too. */
  read(warm: Vector): void {
    const { basis, system, start } = this;
    const { rank } = basis;
    let size = 0;
    for (; size < rank; size++) {
      const row = warm[start + 2 * size] - 1;
      const column = warm[start + 2 * size + 1] - 1;
      if (!(row >= 0 && row < system.rows && column >= 0 && column < system.columns)) break;
      basis.rows[size] = row;
      basis.columns[size] = column;
    }
    basis.size = size;
    if (this.keepsInverse) {
      if (this.viewed?.warm !== warm)
        this.viewed = { warm, inverse: warm.subarray(start + 2 * rank, start + this.length) };
      this.inverse.set(this.viewed.inverse);
      if (this.inverts()) return;
    }
    basis.factor();
  }

  write(warm: Vector): void {
    const { start, inverse } = this;
    const { size, rank, rows, columns, stride } = this.basis;
    for (let p = 0; p < rank; p++) {
      warm[start + 2 * p] = p < size ? rows[p] + 1 : 0;
      warm[start + 2 * p + 1] = p < size ? columns[p] + 1 : 0;
    }
    if (!this.keepsInverse) return;
    // What lies outside the corner is left over from earlier solves, and may not even be finite.
    for (let p = 0; p < size; p++) inverse.fill(0, p * stride + size, (p + 1) * stride);
    inverse.fill(0, size * stride);
    warm.set(inverse, start + 2 * rank);
  }

  /** Freivalds's check, on a vector with no pattern. */
  private inverts(): boolean {
    const { probe, weights, products } = this;
    const { size, rows, columns, block } = this.basis;
    for (let p = 0; p < size; p++) block.byRow[p] = probe[p];
    block.combine(size, size);
    weights.fill(0);
    for (let q = 0; q < size; q++) weights[rows[q]] += block.byColumn[q];
    this.system.A.multiplyColumns(weights, columns, size, products);
    for (let p = 0; p < size; p++) if (!(Math.abs(products[columns[p]] - probe[p]) <= DRIFT)) return false;
    return true;
  }
}
