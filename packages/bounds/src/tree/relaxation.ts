// What the tree asks of whatever bounds its nodes.
import type { Vector } from '@drsub/core';
import type { Domain } from './domain.ts';

/**
 * Bounds the objective on a domain, and yields after each short piece of work. It ends when more would gain little, and
 * the tree may leave off sooner.
 */
export type Relaxation = (domain: Domain, goal: Goal) => Generator<Estimate, void, void>;

export interface Estimate {
  /** Nothing in the domain is worth more. Rounding is allowed for. */
  readonly bound: number;
  /** Near the best point of the relaxation. The tree branches on its most fractional item. */
  readonly point: Vector;
  /** The same relaxation, started from what it has learnt here. It holds for any part of this domain. */
  readonly resume: Relaxation;
}

/** What a relaxation works towards. */
export interface Goal {
  /** At the root, a relaxation takes more care, since what it learns there serves every node. */
  readonly isRoot: boolean;
  /** The best feasible point known. */
  readonly x: Vector;
  /** A value that something feasible has, to steer by. */
  readonly target: number;
  /** Whether a part with this bound holds nothing better than is known. If so, the caller may discard that part. */
  prunes(bound: number): boolean;
}
