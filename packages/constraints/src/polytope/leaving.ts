import type { System } from './system.ts';
import type { Vertex } from './vertex.ts';

/** Chooses the variable that leaves the basis by steepest edge: the most gain for each unit that the duals move. */
export class Leaving {
  /** How far the chosen variable is out of its range. */
  violation = 0.5;
  private gain = 0.5;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
  }

  /** Its place, or −1 if all are in range. A violated row is opened to give its slack a place. */
  choose(): number {
    const { basis, activity, margin } = this.vertex;
    const { block } = basis;
    const place = this.steepestColumn();
    const row = this.worstRow();
    if (row < 0) return place;
    // An edge's length is known only once its row is open, so the most violated row stands for all.
    const opened = basis.size;
    basis.open(row);
    block.picks[0] = opened;
    block.squarePicked(1, basis.size);
    const violation = activity[row] - this.system.b[row] - margin;
    if (place >= 0 && violation / Math.sqrt(block.byRow[opened]) <= this.gain) {
      basis.size = opened;
      return place;
    }
    this.violation = violation;
    return opened;
  }

  private steepestColumn(): number {
    const { basis, x, tolerance } = this.vertex;
    const { lower, upper } = this.system;
    const { size, columns, block } = basis;
    const { picks, byRow: squares } = block;
    let count = 0;
    for (let p = 0; p < size; p++) {
      const j = columns[p];
      if (lower[j] - x[j] > tolerance || x[j] - upper[j] > tolerance) picks[count++] = p;
    }
    this.gain = 0;
    if (count > 0) block.squarePicked(count, size);
    let place = -1;
    for (let k = 0; k < count; k++) {
      const j = columns[picks[k]];
      const violation = Math.max(lower[j] - x[j], x[j] - upper[j]);
      const gain = violation / Math.sqrt(squares[picks[k]]);
      if (gain <= this.gain) continue;
      this.gain = gain;
      this.violation = violation;
      place = picks[k];
    }
    return place;
  }

  /** A slack's edge has length at least 1, so a row that is violated by less than the best gain cannot win. */
  private worstRow(): number {
    const { activity, tolerance, margin } = this.vertex;
    const { b } = this.system;
    let row = -1;
    let worst = this.gain > tolerance ? this.gain : tolerance;
    for (let i = 0; i < b.length; i++) {
      const violation = activity[i] - b[i] - margin;
      if (violation <= worst) continue;
      worst = violation;
      row = i;
    }
    return row;
  }
}
