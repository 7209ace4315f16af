import type { SetTracker, Vector } from '@drsub/core';
import { Sums } from '@drsub/core/internal';
import type { Coefficients } from './declarations.ts';

/** Keeps every marginal, h_i + H_ii/2 + Σ_{j∈S−i} H_ij: reading one is O(1), and a change costs one row of H. */
export function trackQuadratic({ H, h, c }: Coefficients, diagonal: Vector): SetTracker {
  const marginals = new Sums(h.length);
  const total = new Sums(1);
  total.add(0, c);
  for (let item = 0; item < h.length; item++) {
    marginals.add(item, h[item]);
    marginals.add(item, diagonal[item] / 2);
  }
  const change = (item: number, sign: number): void => {
    total.addSum(0, sign, marginals, item);
    for (let k = H.start(item), end = H.start(item + 1); k < end; k++) {
      const other = H.column(item, k);
      if (other !== item) marginals.add(other, sign * H.values[k]);
    }
  };
  return {
    value: () => total.get(0),
    marginal: (item) => marginals.get(item),
    add: (item) => change(item, 1),
    remove: (item) => change(item, -1),
    work: () => ({ marginal: 15, change: 15 + (4 * H.values.length) / h.length }),
  };
}
