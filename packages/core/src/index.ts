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
export type { DirectionRule } from './contracts/direction.ts';
export type { Guarantee, Property, RatioTerms } from './contracts/guarantee.ts';
export type { Descent, MinimaxParts } from './contracts/minimax.ts';
export type { LearnerParts, Move, Observed, Policy, Sequence, State } from './contracts/online.ts';
export type {
  ConcaveRelaxation,
  Maxima,
  MaximaLessCosts,
  Minimax,
  Objective,
  RelaxationScope,
  SetTracker,
  Terms,
  TrackerWork,
} from './contracts/objective.ts';
export type { Answer, RunParts, Search } from './contracts/offline.ts';
export type { Gradient, Oracle } from './contracts/oracle.ts';
export type {
  Algorithm,
  Description,
  Kind,
  Method,
  MinimaxAlgorithm,
  Need,
  OfflineAlgorithm,
  OnlineAlgorithm,
  Parts,
} from './contracts/parts.ts';
export type { Rounder, Rounding } from './contracts/rounding.ts';
export type { Schedule, StepRule, StepSetting } from './contracts/step.ts';
export type { Curve, StepTerms, Transform } from './contracts/transform.ts';
export { DrsubError, isDrsubError, type ErrorCode, type Issue, type Path } from './errors.ts';
export type { DenseMatrix, IndexedMatrix, MatrixLike, SinglePrecisionMatrix, SparseMatrix } from './matrix.ts';
export { definePlugin } from './plugin.ts';
export type { Context, LoadContext, Plugin, Surroundings } from './plugin.ts';
export { parseOptions } from './options/parse.ts';
export * as schemas from './options/schemas.ts';
export { slot } from './options/slot.ts';
export { createRandom, type Random } from './random.ts';
export type { Vector } from './vector.ts';
export type { Plugins, PluginsIn, ReadyMade, Written } from './written.ts';
