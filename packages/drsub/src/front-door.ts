import { DrsubError, type Plugin, type Plugins, type PluginsIn } from '@drsub/core';
import {
  createRuntime,
  type Learner,
  type LearnerDescription,
  type LearnerOptions,
  type MethodInfo,
  type PluginInfo,
  type Problem,
  type Result,
  type RunOptions,
  type Runtime,
  type Scenario,
  type Simulation,
  type SimulationOptions,
} from '@drsub/runtime';
import type { CheckOptions, CheckResult } from './check.ts';

export interface PluginOptions<Own extends Plugin | Plugins = Plugin | Plugins> {
  /** Plugins of your own, beside the built-ins. */
  readonly plugins?: Own;
}

export interface SolveOptions<Own extends Plugin | Plugins = Plugin | Plugins> extends RunOptions, PluginOptions<Own> {}

/** The plugins that a call knows: the built-ins, and those in its own options. */
export type Known<BuiltIn extends Plugin, Own> = BuiltIn | PluginsIn<NoInfer<Own>>;

/** Compared member by member, a description written for fewer plugins also serves a call that has more. */
export type ByMembers<Shape> = { [Key in keyof Shape]: Shape[Key] };

export interface Solve<BuiltIn extends Plugin> {
  /** Maximises an objective over a constraint. It rejects with a `DrsubError` that names the cause and the place. */
  <const Own extends Plugin | Plugins = []>(
    problem: ByMembers<Problem<Known<BuiltIn, Own>>>,
    options?: SolveOptions<Own>,
  ): Promise<Result>;
}

export interface CreateLearner<BuiltIn extends Plugin> {
  /** Makes an online learner: ask it for a point each round, and tell it the feedback whenever that comes. */
  <const Own extends Plugin | Plugins = []>(
    description: ByMembers<LearnerDescription<Known<BuiltIn, Own>>>,
    options?: LearnerOptions & PluginOptions<Own>,
  ): Learner;
}

export interface Simulate<BuiltIn extends Plugin> {
  /** Plays a learner against a sequence of objectives, and reports its reward and regret. */
  <const Own extends Plugin | Plugins = []>(
    scenario: ByMembers<Scenario<Known<BuiltIn, Own>>>,
    options?: SimulationOptions & PluginOptions<Own>,
  ): Promise<Simulation>;
}

export interface ListMethods {
  /** What each algorithm needs and guarantees. */
  (options?: PluginOptions): MethodInfo[];
}

export interface ListPlugins {
  /** Every plugin that a problem can name, with the JSON Schema of its options. */
  (options?: PluginOptions): PluginInfo[];
}

export interface Check {
  /** Runs the conformance checks on each plugin. A failed check is in the result; only bad input rejects. */
  (plugins: Plugin | Plugins, options?: CheckOptions): Promise<CheckResult>;
}

export interface FrontDoor<BuiltIn extends Plugin> {
  readonly solve: Solve<BuiltIn>;
  readonly createLearner: CreateLearner<BuiltIn>;
  readonly simulate: Simulate<BuiltIn>;
  readonly listMethods: ListMethods;
  readonly listPlugins: ListPlugins;
  readonly check: Check;
}

/** The runtime checks a description itself, whatever the compiler knew of it. */
const unchecked = (description: object): never => description as never;

/** The runtime checks the other options, but has never heard of `plugins`, and so could not suggest it. */
export function others<Options extends object>(options: Options): Options {
  if (!('plugin' in options)) return options;
  throw new DrsubError({
    code: 'unknown-option',
    path: ['plugin'],
    message: 'unknown option. Did you mean "plugins"?',
  });
}

/** The library's functions over one list of built-ins. Each call has a runtime of its own. */
export function frontDoor<BuiltIn extends Plugin>(builtIns: Plugins): FrontDoor<BuiltIn> {
  const runtime = (plugins: Plugin | Plugins = []): Runtime => createRuntime({ builtIns, plugins: [plugins] });
  return {
    solve: async (problem, { plugins, ...options } = {}) => runtime(plugins).solve(unchecked(problem), others(options)),
    createLearner: (description, { plugins, ...options } = {}) =>
      runtime(plugins).createLearner(unchecked(description), others(options)),
    simulate: async (scenario, { plugins, ...options } = {}) =>
      runtime(plugins).simulate(unchecked(scenario), others(options)),
    listMethods: ({ plugins } = {}) => runtime(plugins).methods(),
    listPlugins: ({ plugins } = {}) => runtime(plugins).plugins(),
    // Loaded on demand, so that a program that only solves never pays for the checks.
    check: async (plugins, options = {}) => (await import('./check.ts')).check(runtime(plugins), plugins, options),
  };
}
