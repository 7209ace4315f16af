import type { SetTracker, SparseMatrix, Vector } from '@drsub/core';
import { Sums } from '@drsub/core/internal';

/**
 * Keeps each element's chance of being missed as a sum of logarithms, with the certain items counted apart: a product
 * that has reached 0 could not be undone.
 */
export function trackChances({ rows, columns, offsets, indices, values }: SparseMatrix, weights: Vector): SetTracker {
  const chosen = new Uint8Array(rows);
  const certain = new Int32Array(columns);
  const logs = new Sums(columns);
  const missed = new Float64Array(columns).fill(1);
  const worth = new Float64Array(columns);
  const total = new Sums(1);

  const change = (item: number, sign: number): void => {
    chosen[item] += sign;
    for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
      const element = indices[k];
      if (values[k] === 1) certain[element] += sign;
      else logs.add(element, sign * Math.log1p(-values[k]));
      const log = certain[element] > 0 ? -Infinity : logs.get(element);
      missed[element] = Math.exp(log);
      total.add(0, -worth[element]);
      worth[element] = -weights[element] * Math.expm1(log);
      total.add(0, worth[element]);
    }
  };
  const missedWithout = (element: number, chance: number): number => {
    if (chance < 1) return missed[element] / (1 - chance);
    return certain[element] === 1 ? Math.exp(logs.get(element)) : 0;
  };

  return {
    value: () => total.get(0),
    marginal(item) {
      let gain = 0;
      for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
        const element = indices[k];
        gain += weights[element] * values[k] * (chosen[item] ? missedWithout(element, values[k]) : missed[element]);
      }
      return gain;
    },
    add: (item) => change(item, 1),
    remove: (item) => change(item, -1),
  };
}
