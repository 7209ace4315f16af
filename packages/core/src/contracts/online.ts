import type { Random } from '../random.ts';
import type { Vector } from '../vector.ts';
import type { Constraint } from './constraint.ts';
import type { Objective } from './objective.ts';
import type { Rounder } from './rounding.ts';
import type { Transform } from './transform.ts';

/** What an online method is given to make a policy. */
export interface LearnerParts {
  readonly constraint: Constraint;
  readonly transform?: Transform;
  /** A feasible point to start from. */
  readonly start?: Vector;
  /** The number of rounds, where the caller knows it. The method's own `horizon` comes first. */
  readonly horizon?: number;
  /** Present when each round is to show a set. The runtime rounds the play of any move that has no `items`. */
  readonly round?: Rounder;
}

/** Named vectors of finite numbers. One whose name starts with `warm` is a cache: a snapshot may lose it. */
export type State = Readonly<Record<string, Vector>>;

/**
 * The mathematics of a learner. The runtime does the rest: ids, pending rounds, checks on feedback, and snapshots. Each
 * memo comes back at most once, through `tell` or `forget`, after any number of further rounds and in any order.
 */
export interface Policy {
  /** The number of entries that it needs to remember about a round until its feedback comes. */
  readonly memoLength: number;
  /** Starts the next round, and fills `memo`. All its randomness is drawn here, from `random` itself. */
  ask(random: Random, memo: Vector): Move;
  /** It must not fail: the feedback is finite and of the right shape, and may be overwritten afterwards. */
  tell(memo: Vector, feedback: Observed): void;
  /** The feedback of this round will never come. */
  forget?(memo: Vector): void;
  /** All that it needs to go on bit for bit. The vectors may be its own live ones. */
  save(): State;
  /** `state` has each name that a new policy saves, at the same length, and any others that were saved. */
  restore(state: State): void;
}

/** The next round may overwrite these vectors. */
export interface Move {
  /** A feasible point. */
  readonly play: Vector;
  /** The points whose gradients it wants, each in the domain; none for a method that learns from rewards. */
  readonly queries: readonly Vector[];
  /** The feasible set whose corner `play` is, from a method that draws its own. */
  readonly items?: readonly number[];
}

/** The feedback of one round. */
export interface Observed {
  /** One for each query. */
  readonly gradients: readonly Vector[];
  /** NaN for a method that learns from gradients. */
  readonly reward: number;
}

/** The objectives of an online problem, one for each round, all of one dimension. */
export interface Sequence {
  readonly length: number;
  /** The objective of a round, counted from 0. The same round always gives the same function. */
  objective(round: number): Objective;
  /** The sum of the first `count` objectives, where it has a form that is cheaper than adding them up. */
  sum?(count: number): Objective;
}
