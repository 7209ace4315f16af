import type { Vector } from '@drsub/core';
import { dot, largestMagnitude, norm } from '@drsub/core/vector';
import { giveUp } from '../errors.ts';
import { ActiveSet } from '../projection/active-set.ts';
import { createSystem, type System } from '../system.ts';
import { Simplex } from './simplex.ts';

const MOST_CUTS = 200;
const BISECTIONS = 100;

/** Writes the box and the limits at a parameter t. The set must grow as t does. */
type Family = (t: number, lower: Vector, upper: Vector, b: Vector) => void;

/** The linear program min s over {Ax − s ≤ b, x in the box, s ≥ 0}, which has a solution even if the set is empty. */
export class Elastic {
  private readonly system: System;
  private readonly simplex: Simplex;
  private readonly direction: Vector;
  private readonly point: Vector;

  constructor({ rows, columns, A, b, lower, upper, unit, checkpoint }: System) {
    const values = new Float64Array(rows * (columns + 1)).fill(-1);
    for (let i = 0; i < rows; i++) values.set(A.values.subarray(i * columns, (i + 1) * columns), i * (columns + 1));
    const [least, most] = [lower, upper].map((side) =>
      Float64Array.from({ length: columns + 1 }, (_, j) => side.at(j) ?? 0),
    );
    most[columns] = 4 * (norm(lower) + norm(upper) + largestMagnitude(b));
    this.system = { ...createSystem({ rows, columns: columns + 1, values }, b.slice(), least, most, checkpoint), unit };
    this.simplex = new Simplex(this.system);
    this.direction = new Float64Array(columns + 1).fill(-1, columns);
    this.point = new Float64Array(columns + 1);
  }

  /** The point of the box whose worst violation of a row is least, with duals that prove it, up to scale. */
  solve(): { x: Vector; violation: number; duals: Vector } {
    const { simplex, direction, point } = this;
    let { duals } = simplex.vertex;
    if (!simplex.solve(direction, point)) {
      const activeSet = new ActiveSet(this.system);
      if (!activeSet.maximize(direction, point)) giveUp('a linear program');
      simplex.vertex.basis.size = 0;
      duals = activeSet.duals;
    }
    return { x: point.slice(0, -1), violation: point[point.length - 1], duals };
  }

  /**
   * A point of the first set of a family that is not empty; the set at `to` is not. The duals y of an empty one prove
   * every set empty on which min yᵀ(Ax − b) > 0, so t jumps past those. This is Newton's method on a convex, piecewise
   * linear function, so it ends exactly, and it spares the program a row for every bound.
   */
  first(family: Family, from: number, to: number): Vector {
    const { A, b, lower, upper, unit, precision } = this.system;
    const combined = new Float64Array(lower.length);
    const provenEmpty = (t: number, duals: Vector): boolean => {
      family(t, lower, upper, b);
      let least = 0;
      for (let j = 0; j < lower.length - 1; j++) least += combined[j] * (combined[j] > 0 ? lower[j] : upper[j]);
      return least > dot(duals, b);
    };
    for (let t = from, cut = 0; cut < MOST_CUTS; cut++) {
      family(t, lower, upper, b);
      const { x, violation, duals } = this.solve();
      A.multiplyTransposed(duals, combined);
      if (violation <= precision * (unit + norm(x)) || t === to || !provenEmpty(t, duals)) return x;
      let low = t;
      t = to;
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = (low + t) / 2;
        if (provenEmpty(middle, duals)) low = middle;
        else t = middle;
      }
    }
    giveUp('a linear program');
  }
}
