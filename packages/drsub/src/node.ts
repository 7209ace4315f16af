import type { Plugin, Plugins, PluginsIn } from '@drsub/core';
import type * as runtime from '@drsub/runtime';
import {
  frontDoor,
  type Check,
  type CreateLearner,
  type ListMethods,
  type ListPlugins,
  type Simulate,
  type Solve,
} from './front-door.ts';
import { nodeBuiltIns, type NodeBuiltIn } from './node/built-ins.ts';

export { select, type SelectInput, type SelectResult } from './node/select.ts';
export * from './shared-exports.ts';

const door = frontDoor<NodeBuiltIn>(nodeBuiltIns);

export const solve: Solve<NodeBuiltIn> = door.solve;
export const createLearner: CreateLearner<NodeBuiltIn> = door.createLearner;
export const simulate: Simulate<NodeBuiltIn> = door.simulate;
export const listPlugins: ListPlugins = door.listPlugins;
export const listMethods: ListMethods = door.listMethods;
export const check: Check = door.check;

/** `Own` is the type of your own plugin, or of a list of them, as in `Problem<typeof myPlugin>`. */
export type Problem<Own extends Plugin | Plugins = never> = runtime.Problem<NodeBuiltIn | PluginsIn<Own>>;
export type LearnerDescription<Own extends Plugin | Plugins = never> = runtime.LearnerDescription<
  NodeBuiltIn | PluginsIn<Own>
>;
export type Scenario<Own extends Plugin | Plugins = never> = runtime.Scenario<NodeBuiltIn | PluginsIn<Own>>;
