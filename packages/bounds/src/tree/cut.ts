import type { Vector } from '@drsub/core';
import type { Domain } from './domain.ts';

/** The share of a linear maximum that is allowed for the rounding in its slope. */
const ROUNDING = 1e-11;

/** f(y) ≤ constant + ⟨slope, y⟩ on a node's domain, with rounding allowed for. */
export interface Cut {
  readonly constant: number;
  readonly slope: Vector;
}

/** The largest that a cut gets on a domain. */
export function boundOf({ constant, slope }: Cut, domain: Domain): number {
  const maximum = domain.maximize(slope);
  return maximum === -Infinity ? maximum : constant + maximum + ROUNDING * Math.abs(maximum);
}
