// The kinds of part. An algorithm is one of them and also describes another, its transform, so it is declared here.
import type { Bound } from './bound.ts';
import type { Constraint } from './constraint.ts';
import type { DirectionRule } from './direction.ts';
import type { Guarantee } from './guarantee.ts';
import type { Descent, MinimaxParts } from './minimax.ts';
import type { Objective } from './objective.ts';
import type { RunParts, Search } from './offline.ts';
import type { LearnerParts, Policy, Sequence } from './online.ts';
import type { Oracle } from './oracle.ts';
import type { Rounding } from './rounding.ts';
import type { StepRule } from './step.ts';
import type { Transform } from './transform.ts';

/** What each kind of plugin creates. A package adds a kind of its own by augmenting this interface. */
export interface Parts {
  objective: Objective;
  constraint: Constraint;
  oracle: Oracle;
  transform: Transform;
  algorithm: Algorithm;
  step: StepRule;
  direction: DirectionRule;
  rounding: Rounding;
  bound: Bound;
  sequence: Sequence;
}

/** The name of a kind of part, such as `objective`. */
export type Kind = keyof Parts;

/** A part as users write it: a plugin's name, its name with options, or a ready-made object. */
export type Description<K extends Kind> =
  string | { readonly type: string; readonly [option: string]: unknown } | Parts[K];

/** A method for one kind of problem. One object may serve several, by having the members of each. */
export type Algorithm = OfflineAlgorithm | OnlineAlgorithm | MinimaxAlgorithm;

/** What a method uses. A problem that lacks one is refused before the run. */
export type Need =
  'values' | 'gradients' | 'projection' | 'linear-maximization' | 'capped-maximization' | 'down-closed' | 'sets';

/** What any algorithm may declare about itself, apart from any problem. */
export interface Method {
  readonly needs?: readonly Need[];
  /** The ratios it approaches, given its transform if it takes one. The best that applies is reported. */
  guarantees?(transform: Transform | undefined): readonly Guarantee[];
  /** The transform to use where the problem gives none. A method without this takes no transform, and refuses one. */
  defaultTransform?(
    objective: { readonly monotone: boolean },
    problem?: { readonly downClosed?: boolean; readonly minimax?: boolean },
  ): Description<'transform'>;
  /** Whether it heeds a transform's `curve`. Any other method refuses a transform that has one. */
  readonly followsCurves?: boolean;
  /** Parts of a problem that have no effect on it. Giving one draws a warning. */
  readonly ignores?: readonly ('start' | 'oracle')[];
  /** What its name stands for as a learner: the first that takes the feedback on offer, with its own declarations. */
  readonly learners?: readonly OnlineAlgorithm[];
}

/** A method that maximises one objective. */
export interface OfflineAlgorithm extends Method {
  start(parts: RunParts): Search;
  /** A factor on the work of the bounds in its runs; 1 if left out. */
  readonly effort?: number;
  /** Whether a value is near enough to a bound for the run to end before the gap has closed. */
  isCloseEnough?(value: number, bound: number): boolean;
}

/** A method that plays a point each round and learns from what comes back. */
export interface OnlineAlgorithm extends Method {
  /** What it learns from: gradients at points of its choice, or only the reward of the point it played. */
  readonly feedback: 'gradients' | 'reward';
  /** The number of rounds that it was told to plan for. */
  readonly horizon?: number;
  learn(parts: LearnerParts): Policy;
}

/** A method that finds an m to which the best reply is worth little. */
export interface MinimaxAlgorithm extends Method {
  descend(parts: MinimaxParts): Descent;
}
