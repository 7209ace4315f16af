import type { Plugin, Plugins, PluginsIn } from '@drsub/core';
import type * as runtime from '@drsub/runtime';
import { builtIns, type BuiltIn } from './built-ins.ts';
import {
  frontDoor,
  type Check,
  type CreateLearner,
  type ListMethods,
  type ListPlugins,
  type Simulate,
  type Solve,
} from './front-door.ts';

export { select, type SelectInput, type SelectResult } from './select.ts';
export * from './shared-exports.ts';

const door = frontDoor<BuiltIn>(builtIns);

export const solve: Solve<BuiltIn> = door.solve;
export const createLearner: CreateLearner<BuiltIn> = door.createLearner;
export const simulate: Simulate<BuiltIn> = door.simulate;
export const listPlugins: ListPlugins = door.listPlugins;
export const listMethods: ListMethods = door.listMethods;
export const check: Check = door.check;

/** `Own` is the type of your own plugin, or of a list of them, as in `Problem<typeof myPlugin>`. */
export type Problem<Own extends Plugin | Plugins = never> = runtime.Problem<BuiltIn | PluginsIn<Own>>;
export type LearnerDescription<Own extends Plugin | Plugins = never> = runtime.LearnerDescription<
  BuiltIn | PluginsIn<Own>
>;
export type Scenario<Own extends Plugin | Plugins = never> = runtime.Scenario<BuiltIn | PluginsIn<Own>>;
