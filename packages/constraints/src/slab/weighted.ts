// The two operators of {lower ≤ x ≤ upper, least ≤ ⟨costs, x⟩ ≤ most}, for costs ≥ 0, in expected linear time.
import { DrsubError, type Bounds, type Vector } from '@drsub/core';
import { dot, largestMagnitude } from '@drsub/core/vector';
import { Ramps } from '../ramps.ts';
import { clamp } from '../range.ts';

export interface Slab extends Bounds {
  readonly costs: Vector;
  readonly least: number;
  readonly most: number;
}

type Operator = (input: Vector, out: Vector) => void;

/** Each pass gains about 15 digits, so this many reach from the largest number to the smallest. */
const PASSES = 45;

/** The projection is clamp(y + t·costs), with the t nearest 0 that meets the limits. */
export function slabProjector({ lower, upper, costs, least, most }: Slab, plugin: string): Operator {
  const ramps = new Ramps(costs.length);
  const moved = new Float64Array(costs.length);
  const unit = largestMagnitude(costs) || 1;
  const weights = costs.map((cost) => cost / unit);
  weights.forEach((weight, i) => {
    ramps.slope[i] = weight * weight;
    ramps.floor[i] = weight * lower[i];
    ramps.ceiling[i] = weight * upper[i];
  });
  return (y, out) => {
    for (let i = 0; i < y.length; i++) out[i] = clamp(y[i], lower[i], upper[i]);
    const spent = dot(costs, out);
    if (!(spent < least || spent > most)) return;
    const total = (spent > most ? most : least) / unit;
    moved.set(y);
    // Moving a far target loses digits. Moving it again from where it lands puts it on the face to full precision.
    for (let pass = 0; pass < PASSES; pass++) {
      for (let i = 0; i < y.length; i++) ramps.offset[i] = weights[i] * moved[i];
      const t = ramps.solve(total);
      let excess = -total;
      let size = 0;
      for (let i = 0; i < y.length; i++) {
        moved[i] += t * weights[i];
        out[i] = clamp(moved[i], lower[i], upper[i]);
        excess += weights[i] * out[i];
        size += weights[i] * Math.abs(out[i]);
      }
      if (Math.abs(excess) <= (pass === 0 ? 8 : 8 + 4 * y.length) * Number.EPSILON * size) return;
      if (pass === PASSES - 1 && Math.abs(excess) <= 1e-12 * Math.max(1, size)) return;
    }
    const message = 'the costs and the point to project span too many orders of magnitude';
    throw new DrsubError({ code: 'no-convergence', plugin, message });
  };
}

/** Dantzig's rule: fills items by falling gain per cost, found by weighted quickselect. Ties go to the lowest index. */
export function slabMaximizer({ lower, upper, costs, least, most }: Slab): Operator {
  const open = new Int32Array(costs.length);
  const ratio = new Float64Array(costs.length);
  const span = new Float64Array(costs.length);
  const base = dot(costs, lower);
  return (direction, out) => {
    const unit = largestMagnitude(direction) || 1;
    let count = 0;
    let wanted = 0;
    for (let i = 0; i < costs.length; i++) {
      out[i] = direction[i] > 0 ? upper[i] : lower[i];
      span[i] = costs[i] * (upper[i] - lower[i]);
      if (direction[i] > 0) wanted += span[i];
    }
    if (wanted >= least - base && wanted <= most - base) return;
    let room = clamp(wanted, least - base, most - base);
    for (let i = 0; i < costs.length; i++) {
      if (span[i] === 0) continue;
      out[i] = lower[i];
      ratio[i] = direction[i] / unit / costs[i];
      open[count++] = i;
    }
    for (let scatter = count; count > 0 && room > 0;) {
      scatter = (Math.imul(scatter, 1664525) + 1013904223) | 0;
      const pivot = ratio[open[(scatter >>> 4) % count]];
      let above = 0;
      for (let k = 0; k < count; k++) if (ratio[open[k]] > pivot) above += span[open[k]];
      const affordable = above <= room;
      if (affordable) room -= above;
      let kept = 0;
      for (let k = 0; k < count; k++) {
        const i = open[k];
        if (affordable ? ratio[i] < pivot : ratio[i] > pivot) open[kept++] = i;
        else if (affordable && ratio[i] > pivot) out[i] = upper[i];
        else if (affordable && room > 0) {
          out[i] = room >= span[i] ? upper[i] : Math.min(upper[i], lower[i] + room / costs[i]);
          room -= span[i];
        }
      }
      count = kept;
    }
  };
}
