import type { Vector } from '@drsub/core';
import { addScaled, dot, norm } from '@drsub/core/vector';

/**
 * A QR factorisation of some normals, on the coordinates that are free: normal c is Σᵢ triangle[i][c]·axes[i]. Every
 * update is orthogonal, so nearly parallel normals keep the digits that their Gram matrix would lose.
 */
export class QrFactors {
  size = 0;
  /** What `split` found outside the span. */
  readonly remainder: Vector;
  private readonly axes: Vector[] = [];
  private readonly triangle: Vector[] = [];
  private readonly coordinates: Vector;

  constructor(dimension: number, capacity: number) {
    this.remainder = new Float64Array(dimension);
    this.coordinates = new Float64Array(capacity + 1);
  }

  /** Splits the vector in `remainder` into a combination of the normals and the rest, whose length it returns. */
  split(combination: Vector): number {
    const { size, axes, triangle, remainder, coordinates } = this;
    coordinates.fill(0);
    // The second pass removes what rounding left of the span.
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < size; i++) {
        const along = dot(axes[i], remainder);
        coordinates[i] += along;
        addScaled(remainder, -along, axes[i], remainder);
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      let entry = coordinates[i];
      for (let c = i + 1; c < size; c++) entry -= triangle[i][c] * combination[c];
      combination[i] = entry / triangle[i][i];
    }
    return norm(remainder);
  }

  /** Adds to x the shortest move that changes its product with each normal as given. Overwrites `changes`. */
  shift(changes: Vector, x: Vector): void {
    for (let i = 0; i < this.size; i++) {
      for (let k = 0; k < i; k++) changes[i] -= this.triangle[k][i] * changes[k];
      changes[i] /= this.triangle[i][i];
      addScaled(x, changes[i], this.axes[i], x);
    }
  }

  /** Adds the normal that was just split. */
  append(): void {
    const length = this.extend();
    for (let i = 0; i < this.size; i++) this.triangle[i][this.size] = this.coordinates[i];
    this.triangle[this.size][this.size++] = length;
  }

  remove(place: number): void {
    for (let i = 0; i < this.size; i++) this.triangle[i].copyWithin(place, place + 1, this.size);
    this.size--;
    for (let i = place; i < this.size; i++) this.rotate(i, i + 1, this.triangle[i][i], this.triangle[i + 1][i]);
  }

  /** Takes out the coordinate whose unit vector was just split, by gathering all of it in a spare axis. */
  fix(coordinate: number): void {
    const { size, axes } = this;
    this.extend();
    for (let i = size - 1; i >= 0; i--) {
      this.rotate(size, i, axes[size][coordinate], axes[i][coordinate]);
      axes[i][coordinate] = 0;
    }
  }

  /** Brings in a coordinate, given each normal's entry there. */
  free(coordinate: number, entries: Vector): void {
    const { size, triangle } = this;
    this.remainder.fill(0)[coordinate] = 1;
    this.extend();
    for (let c = 0; c < size; c++) triangle[size][c] = entries[c];
    for (let i = 0; i < size; i++) this.rotate(i, size, triangle[i][i], triangle[size][i]);
  }

  /** Makes the remainder a spare axis that no normal uses. */
  private extend(): number {
    const { size, remainder } = this;
    const axis = (this.axes[size] ??= new Float64Array(remainder.length));
    (this.triangle[size] ??= new Float64Array(this.coordinates.length)).fill(0);
    const length = norm(remainder);
    for (let j = 0; j < axis.length; j++) axis[j] = remainder[j] / length;
    return length;
  }

  /** The Givens rotation of two axes that takes (kept, cleared) to (its length, 0). */
  private rotate(first: number, second: number, kept: number, cleared: number): void {
    if (cleared === 0) return;
    const length = Math.hypot(kept, cleared);
    turn(this.axes[first], this.axes[second], this.remainder.length, kept / length, cleared / length);
    turn(this.triangle[first], this.triangle[second], this.size, kept / length, cleared / length);
  }
}

function turn(first: Vector, second: Vector, count: number, cosine: number, sine: number): void {
  for (let k = 0; k < count; k++) {
    const entry = first[k];
    first[k] = cosine * entry + sine * second[k];
    second[k] = cosine * second[k] - sine * entry;
  }
}
