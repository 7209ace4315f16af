import type { Vector } from '@drsub/core';
import type { LinearMaximum } from '../linear-maximum.ts';

export const [OUT, FREE, IN] = [-1, 0, 1];

/** The part of a problem that a node stands for: the feasible sets, or points, that agree with its fixed items. */
export interface Domain {
  /** `OUT`, `FREE` or `IN` for each item. */
  readonly sides: Int8Array;
  /** The items that are fixed in. */
  readonly chosen: readonly number[];
  readonly free: readonly number[];
  /** Where the last maximum was reached. */
  readonly vertex: Vector;
  /** An upper bound on ⟨slope, y⟩ over the domain, with rounding allowed for. */
  maximize(slope: Vector): number;
  /**
   * Reduced-cost fixing, for the slope that was last maximised. An item is fixed where the other side is `hopeless`,
   * given how much it would lower the maximum. A domain that cannot tell that fixes nothing.
   */
  fixItems?(slope: Vector, hopeless: (loss: number) => boolean): void;
}

/** Entries read, which stand in for time so that the same problem always gets the same proof. */
export interface WorkCounter {
  done: number;
}

/** Every point of the constraint set. */
export function allPoints(maximum: LinearMaximum, work: WorkCounter): Domain {
  const vertex = maximum.point;
  return {
    sides: new Int8Array(vertex.length),
    chosen: [],
    free: Array.from(vertex.keys()),
    vertex,
    maximize(slope) {
      work.done += maximum.work;
      return maximum.above(slope);
    },
  };
}
