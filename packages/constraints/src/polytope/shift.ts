import type { Vector } from '@drsub/core';
import type { System } from './system.ts';
import type { Vertex } from './vertex.ts';

/**
 * Carries x and its activity across a pivot, by correcting them for what moved. Rounding builds up, so the
 * result only guides the next pivot: an answer always comes from `Vertex.place`.
 */
export class Shift {
  /** The columns that this pivot has taken to a bound, and how far each went. */
  private readonly moved: Int32Array;
  private readonly distances: Vector;
  private count = 0;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
    this.moved = new Int32Array(system.columns);
    this.distances = new Float64Array(system.columns);
  }

  /** Takes a column that is not basic to the bound on its side. `restore` must follow. */
  toBound(column: number): void {
    const { x, side } = this.vertex;
    const bound = side[column] < 0 ? this.system.lower[column] : this.system.upper[column];
    this.moved[this.count] = column;
    this.distances[this.count++] = bound - x[column];
    x[column] = bound;
  }

  /** Moves the basic columns so as to meet the tight rows again. */
  restore(): void {
    const { vertex } = this;
    const { x, activity, margin } = vertex;
    const { size, rows, columns, block } = vertex.basis;
    const { byRow: changes, byColumn: residual } = block;
    const { A, b, unit, precision } = this.system;
    A.addColumns(this.moved, this.count, this.distances, activity);
    this.count = 0;
    for (let q = 0; q < size; q++) residual[q] = b[rows[q]] - activity[rows[q]] + margin;
    block.multiply(size, size);
    let squares = 0;
    for (let p = 0; p < size; p++) {
      const value = (x[columns[p]] += changes[p]);
      squares += value * value;
    }
    vertex.tolerance = Math.max(vertex.tolerance, precision * (unit + Math.sqrt(squares)));
    A.addColumns(columns, size, changes, activity);
    // Rounding must not make a tight row look violated, or it would be opened twice.
    for (let q = 0; q < size; q++) activity[rows[q]] = b[rows[q]] + margin;
  }
}
