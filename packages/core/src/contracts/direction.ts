import type { Vector } from '../vector.ts';
import type { State } from './online.ts';

/**
 * The link in an ascent that turns each gradient into the direction of a step. It keeps nothing itself: the method owns
 * its memory, so one rule serves any number of runs, and a snapshot holds all of it. Only `direct` is required.
 */
export interface DirectionRule {
  /** Writes the direction of step t = 1, 2, …, and updates `memory`. */
  direct(gradient: Vector, out: Vector, memory: State, t: number): void;
  /** The names of the vectors in `memory`. Each is as long as a gradient, and starts at 0. */
  readonly memory?: readonly string[];
  /**
   * Whether it scales each coordinate by a factor of its own. A Euclidean projection of such a step can come to rest at a
   * point that is not stationary, so the method then keeps to the set in another way.
   */
  readonly preconditioned?: boolean;
  /** Whether projected ascent along it is proven to keep regret of order √T. Only then does a method report its ratio. */
  readonly keepsRegret?: boolean;
}
