import type { Description, Kind, Parts, Plugin } from '@drsub/core';
import { DEFAULTS, type Defaults } from './environment.ts';
import { make, type MakeOptions } from './parts/make.ts';
import type { Registry } from './parts/registry.ts';
import type { Problem } from './run/problem.ts';
import type { Result } from './run/result.ts';
import { solve, type RunOptions } from './run/solve.ts';

/** A runtime without its learners and listings, which a page that only selects need not load. */
export interface OfflineRuntime {
  readonly solve: (problem: Problem, options?: RunOptions) => Promise<Result>;
  readonly make: <K extends Kind>(kind: K, description: Description<K>, options?: MakeOptions) => Promise<Parts[K]>;
  readonly find: (kind: Kind, name: string) => Plugin | undefined;
}

export const offlineRuntime = (registry: Registry, defaults: Defaults = DEFAULTS): OfflineRuntime => ({
  solve: (problem, options = {}) => solve(registry, defaults, problem, options),
  make: (kind, description, options = {}) => make(registry, kind, description, options),
  find: (kind, name) => registry.find(kind, name),
});
