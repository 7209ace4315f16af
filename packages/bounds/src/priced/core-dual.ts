import type { Vector } from '@drsub/core';
import type { PricedCore } from '@drsub/core/internal';
import type { DualFunction } from '../lagrangian/volume.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/**
 * Minus the Lagrangian bound on the cost, as if a core's items were all. Row i's dual λᵢ is capᵢ − scaleᵢ·uᵢ for a
 * multiplier uᵢ ≥ 0: it stays within the pairs that the core holds, and rows of any weight converge alike.
 */
export class CoreDual implements DualFunction {
  readonly subgradient: Vector;
  readonly vertex: Vector;
  readonly #core: PricedCore;
  readonly #caps: Vector;
  readonly #scales: Vector;
  readonly #domain: Domain;
  readonly #prices: Vector;
  readonly #work: WorkCounter;
  readonly #slacks: Vector;

  /** Each evaluation overwrites the prices of the core's items. */
  constructor(
    core: PricedCore,
    rows: { caps: Vector; scales: Vector },
    domain: Domain,
    prices: Vector,
    work: WorkCounter,
  ) {
    [this.#core, this.#caps, this.#scales] = [core, rows.caps, rows.scales];
    [this.#domain, this.#prices, this.#work, this.vertex] = [domain, prices.fill(0), work, domain.vertex];
    this.subgradient = new Float64Array(rows.caps.length);
    this.#slacks = this.subgradient.slice();
  }

  multipliersAt(duals: Vector): Vector {
    return this.#scales.map((scale, row) => (scale > 0 ? Math.max(0, this.#caps[row] - duals[row]) / scale : 0));
  }

  dualsAt(multipliers: Vector): Vector {
    return this.#caps.map((cap, row) => cap - multipliers[row] * this.#scales[row]);
  }

  evaluate(multipliers: Vector): number {
    const { items, starts, ends, rowAt, utilityAt, size } = this.#core;
    const { subgradient, vertex } = this;
    const [slacks, scales, caps, prices] = [this.#slacks, this.#scales, this.#caps, this.#prices];
    let total = 0;
    for (let row = 0; row < slacks.length; row++) total += (slacks[row] = multipliers[row] * scales[row]) - caps[row];
    for (const item of items) prices[item] = excessOf(starts[item], ends[item], rowAt, utilityAt, slacks);
    total += this.#domain.maximize(prices);
    subgradient.set(scales);
    for (const item of items) {
      const share = vertex[item];
      for (let k = starts[item], end = share > 0 ? ends[item] : 0; k < end; k++) {
        if (utilityAt[k] > slacks[rowAt[k]]) subgradient[rowAt[k]] -= share * scales[rowAt[k]];
      }
    }
    this.#work.done += size + 10 * slacks.length;
    return total;
  }
}

/** Σ max(0, utility − slack) over some pairs. max(0, d) is (d + |d|)/2: a branch here would be mispredicted. */
function excessOf(start: number, end: number, rowAt: Int32Array, utilityAt: Vector, slacks: Vector): number {
  let even = 0;
  let odd = 0;
  for (; start + 1 < end; start += 2) {
    const a = utilityAt[start] - slacks[rowAt[start]];
    const b = utilityAt[start + 1] - slacks[rowAt[start + 1]];
    even += a + Math.abs(a);
    odd += b + Math.abs(b);
  }
  return (even + odd) / 2 + (start < end ? Math.max(0, utilityAt[start] - slacks[rowAt[start]]) : 0);
}
