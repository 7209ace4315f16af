export type { Algorithm, Answer, OfflineAlgorithm, RunParts, Search } from './contracts/algorithm.ts';
export type { Bound, BoundParts, Known, Proof } from './contracts/bound.ts';
export type {
  Ball,
  Bounds,
  Constraint,
  Knapsack,
  LinearRows,
  Partition,
  SetBuilder,
  SetRules,
} from './contracts/constraint.ts';
export type { Guarantee, Property, RatioTerms } from './contracts/guarantee.ts';
export type { Method, Need } from './contracts/method.ts';
export type { Descent, Minimax, MinimaxAlgorithm, MinimaxParts } from './contracts/minimax.ts';
export type { LearnerParts, Move, Observed, OnlineAlgorithm, Policy, Sequence, State } from './contracts/online.ts';
export type { Maxima, Objective, SetTracker, Terms } from './contracts/objective.ts';
export type { Gradient, Oracle } from './contracts/oracle.ts';
export type { Rounder, Rounding } from './contracts/rounding.ts';
export type { Schedule, StepRule, StepSetting } from './contracts/step.ts';
export type { StepTerms, Transform } from './contracts/transform.ts';
export { DrsubError, isDrsubError, type ErrorCode, type Issue, type Path } from './errors.ts';
export type { DenseMatrix, IndexedMatrix, MatrixLike, SparseMatrix } from './matrix.ts';
export { definePlugin } from './plugin.ts';
export type { Context, Description, Kind, LoadContext, Parts, Plugin, Surroundings } from './plugin.ts';
export { parseOptions } from './options/parse.ts';
export * as schemas from './options/schemas.ts';
export { slot } from './options/slot.ts';
export { createRandom, type Random } from './random.ts';
export type { Vector } from './vector.ts';
export type { Plugins, PluginsIn, ReadyMade, Written } from './written.ts';
