import { DrsubError, type SetRules, type Vector } from '@drsub/core';
import { FEASIBILITY, GramFactor } from '@drsub/core/internal';
import { fill } from './fill.ts';

interface Share {
  readonly items: readonly number[];
  weight: number;
}

/** On a face of the hull, the time grows faster than the cube of the items that x holds some of. */
const MOST_ITEMS = 300;
/** A mean further than this from x is not put down to rounding, or to the tolerance of a projection. */
const ASTRAY = 1e-5;
/** A set with less than this share of its squared length outside the others' span depends on them. */
const INDEPENDENT = 1e-11;

export const supportOf = (x: Vector): number[] => [...x.keys()].filter((item) => x[item] > FEASIBILITY);

/**
 * Independent sets whose weighted mean is x. This is Lawson and Hanson's non-negative least squares over the vectors
 * (1_S, 1), with Edmonds' greedy rule to find the set that enters.
 */
export function decompose(x: Vector, rules: SetRules, plugin: string): Share[] {
  const support = supportOf(x);
  if (support.length > MOST_ITEMS) {
    const message = `under a general matroid it takes points with at most ${MOST_ITEMS} non-zero entries, not ${support.length}; the rounding "auto" takes any`;
    throw new DrsubError({ code: 'too-large', plugin, message });
  }
  const shares: Share[] = [];
  const factor = new GramFactor(support.length + 1);
  const residual = x.slice();
  let unspent = 1;
  const pull = (items: readonly number[]): number => items.reduce((total, item) => total + residual[item], unspent);
  const error = (): number =>
    support.reduce((most, item) => Math.max(most, Math.abs(residual[item])), Math.abs(unspent));

  /** Moves towards the least-squares weights, until a set's weight is 0. Says whether it got there. */
  function settle(): boolean {
    const change = Float64Array.from(shares, ({ items }) => pull(items));
    factor.forward(change);
    factor.backward(change);
    const reaches = shares.map(({ weight }, k) => (change[k] < 0 ? weight / -change[k] : Infinity));
    const reach = Math.min(1, ...reaches);
    shares.forEach((share, k) => {
      const moved = Math.max(-share.weight, reach * change[k]);
      share.weight += moved;
      unspent -= moved;
      for (const item of share.items) residual[item] -= moved;
    });
    const leaving = reaches.indexOf(reach);
    if (leaving < 0) return true;
    shares.splice(leaving, 1);
    factor.remove(leaving);
    return false;
  }

  for (let round = 0; round < 100 * (support.length + 1) && error() > 1e-12; round++) {
    const items = fill(
      x,
      rules,
      support.filter((item) => residual[item] > 0).sort((a, b) => residual[b] - residual[a]),
    );
    const held = new Set(items);
    const overlaps = shares.map((share) => share.items.reduce((count, item) => count + Number(held.has(item)), 1));
    if (!(pull(items) > 1e-15) || !factor.add(Float64Array.of(...overlaps, items.length + 1), INDEPENDENT)) break;
    shares.push({ items, weight: 0 });
    while (!settle());
  }
  if (error() <= ASTRAY) return shares.filter(({ weight }) => weight > 0);
  const message = `found no mean of independent sets nearer to the point than ${error()}: is this a matroid, and the point in its hull?`;
  throw new DrsubError({ code: 'no-convergence', plugin, message });
}
