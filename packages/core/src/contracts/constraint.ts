import type { SparseMatrix } from '../matrix.ts';
import type { Vector } from '../vector.ts';

/**
 * A closed, bounded, non-empty convex set. Only `dimension` and `project` are required. It remembers nothing between
 * calls: the same arguments give the same bits. No method changes its input, and `out` is never the input.
 */
export interface Constraint {
  readonly dimension: number;
  /** Writes the point of the set nearest to `y`. */
  project(y: Vector, out: Vector, warm?: Vector): void;
  /** Writes a point of the set with the largest inner product with `direction`. */
  maximize?(direction: Vector, out: Vector, warm?: Vector): void;
  /** As `maximize`, over the points that are at most `ceiling` ≥ 0. It is asked of a down-closed set only. */
  maximizeBelow?(direction: Vector, ceiling: Vector, out: Vector, warm?: Vector): void;
  /**
   * As `maximize`, for a set so ill-conditioned that its point may fall short. It returns a number that no point of the
   * set exceeds, nor any that misses its rows only by rounding, as a feasible set of items may. Bounds rest on it,
   * and add the same allowance for rounding and `tolerance` as they do to `maximize`.
   */
  boundMaximum?(direction: Vector, out: Vector, warm?: Vector): number;
  /** A vector of finite numbers that the caller keeps and passes as `warm` to one run of similar calls. */
  warmStart?(): Vector;

  /**
   * Left out, both methods are exact up to rounding. Otherwise they iterate: a projection lies within
   * tolerance·diameter of the true one, and a maximum falls short by at most tolerance·diameter·‖direction‖.
   */
  readonly tolerance?: number;
  /** A box that holds the set. Left out, it is the unit box. */
  readonly bounds?: Bounds;
  /** Whether 0 ≤ y ≤ x and x in the set put y in the set. */
  readonly downClosed?: boolean;
  /** An upper bound on the distance between two points of the set. */
  readonly diameter?: number;
  /** x̲, a point of the set with the least ‖x‖∞ (with xᵢ read as xᵢ/uᵢ where its upper bound uᵢ is above 1). */
  lowestPoint?(): Vector;
  /** A large ball inside the set; its radius is 0 if the set has no interior. */
  innerBall?(): Ball;
  /** Which sets of items are feasible. Where it is missing, projecting corners stands in. */
  readonly sets?: SetRules;
  /** The rows that cut the set out of its `bounds`, where it is a polytope with few faces. */
  rows?(): LinearRows;
  /**
   * Present when the constraint is a family of sets, which `sets` describes, and no convex set. Its `project` then only
   * throws. `relaxation` is a convex set that holds the corners of all its sets, and serves the bounds.
   */
  readonly setsOnly?: { readonly relaxation: Constraint };
}

/** Ax ≤ b and Aeq·x = beq. Either matrix may have no rows. */
export interface LinearRows {
  readonly A: SparseMatrix;
  readonly b: Vector;
  readonly Aeq: SparseMatrix;
  readonly beq: Vector;
}

/** The box lower ≤ x ≤ upper. */
export interface Bounds {
  readonly lower: Vector;
  readonly upper: Vector;
}

/** The points within `radius` of `center`. */
export interface Ball {
  readonly center: Vector;
  readonly radius: number;
}

/**
 * The corners of the unit box that lie in a constraint. A set is feasible when it holds the `required` items, has
 * `atLeast` items, and each of its items fits beside the others. The optional parts describe structure that rounding
 * and search can use.
 */
export interface SetRules {
  /** A new builder at the empty set. */
  build(): SetBuilder;
  readonly required?: readonly number[];
  readonly atLeast?: number;
  /** Present when there are further conditions on a finished set, such as an equality. */
  accepts?(items: readonly number[]): boolean;

  /** Whether the constraint is exactly the convex hull of a matroid's independent sets. */
  readonly matroid?: boolean;
  /** Present when fitting means no more than a limit on each of some disjoint groups. */
  readonly partition?: Partition;
  /** Present when fitting means no more than staying within one budget. */
  readonly knapsack?: Knapsack;
}

/** A set that changes one item at a time. An item that does not fit a set fits no larger one. */
export interface SetBuilder {
  /** Whether `item`, which is outside the set, may join it. */
  fits(item: number): boolean;
  add(item: number): void;
  remove(item: number): void;
}

/** Disjoint groups of items, each with a limit. */
export interface Partition {
  /** The group of each item, or −1 for an item that is free. */
  readonly groupOf: Int32Array;
  /** The most items from each group: whole numbers. */
  readonly limits: readonly number[];
}

/** A cost for each item, and the most that a set may cost. */
export interface Knapsack {
  readonly costs: Vector;
  readonly budget: number;
}
