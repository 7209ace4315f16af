import type { Description, Kind, Parts, Plugins } from '@drsub/core';
import { DEFAULTS, type Defaults } from './environment.ts';
import { offlineRuntime } from './offline.ts';
import { createLearner, type LearnerDescription, type LearnerOptions } from './online/create-learner.ts';
import type { Learner } from './online/learner.ts';
import type { Scenario } from './online/scenario.ts';
import { simulate, type Simulation, type SimulationOptions } from './online/simulate.ts';
import { describePlugin, type PluginInfo } from './parts/describe.ts';
import type { MakeOptions } from './parts/make.ts';
import { describeMethods, type MethodInfo } from './parts/methods.ts';
import { Registry } from './parts/registry.ts';
import type { Problem } from './run/problem.ts';
import type { Result } from './run/result.ts';
import type { RunOptions } from './run/solve.ts';

export interface RuntimeOptions {
  readonly builtIns: Plugins;
  /** Each replaces any built-in of its kind and name, with a warning. */
  readonly plugins?: Plugins;
  /** Those left out have the names that they have in `drsub`. */
  readonly defaults?: Partial<Defaults>;
}

/** A set of plugins, ready to run problems. It keeps nothing from one run to the next. */
export interface Runtime {
  solve(problem: Problem, options?: RunOptions): Promise<Result>;
  /** Makes one part from its description, outside any run. */
  make<K extends Kind>(kind: K, description: Description<K>, options?: MakeOptions): Promise<Parts[K]>;
  createLearner(description: LearnerDescription, options?: LearnerOptions): Learner;
  simulate(scenario: Scenario, options?: SimulationOptions): Promise<Simulation>;
  plugins(): PluginInfo[];
  methods(): MethodInfo[];
}

export function createRuntime({ builtIns, plugins = [], ...given }: RuntimeOptions): Runtime {
  const defaults = { ...DEFAULTS, ...given.defaults };
  const registry = new Registry(builtIns, plugins);
  const { solve, make } = offlineRuntime(registry, defaults);
  return {
    solve,
    make,
    createLearner: (description, options = {}) => createLearner(registry, defaults, description, options),
    simulate: (scenario, options = {}) => simulate(registry, defaults, scenario, options),
    methods: () => describeMethods(registry),
    plugins: () => registry.list().map(describePlugin),
  };
}
