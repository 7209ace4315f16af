// What both entry points export: all that the author of a problem or of a plugin needs.
export { setConstraint, type SetConstraintOptions } from '@drsub/constraints';
export * from '@drsub/core';
export { setFunction, type SetFunctionOptions, type WrittenTracker } from '@drsub/objectives';
export type { Calls, PluginInfo, Progress, Result, Selection, Status } from '@drsub/runtime';
export type { Feedback, Learner, MethodInfo, Round, Simulation, Snapshot } from '@drsub/runtime';
export type { Delays, LearnerOptions, Player, Setting, SimulationOptions } from '@drsub/runtime';
export { boostedGradient, type BoostedGradient, type BoostedGradientOptions } from '@drsub/transforms';
export { z } from 'zod';
export type { Attempt, CheckOptions, CheckResult, PluginCheck } from './check.ts';
export type { PluginOptions, SolveOptions } from './front-door.ts';
