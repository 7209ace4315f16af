import type { Plugin, Plugins, PluginsIn } from '@drsub/core';
import type * as runtime from '@drsub/runtime';
import { builtIns, type BuiltIn } from './built-ins.ts';
import { frontDoor, type CreateLearner, type Simulate, type Solve } from './front-door.ts';
import { fileReaders, type FileReader } from './node/files.ts';

export * from './shared-exports.ts';

type NodeBuiltIn = BuiltIn | FileReader;

const door = frontDoor<NodeBuiltIn>([builtIns, fileReaders]);

export const solve: Solve<NodeBuiltIn> = door.solve;
export const createLearner: CreateLearner<NodeBuiltIn> = door.createLearner;
export const simulate: Simulate<NodeBuiltIn> = door.simulate;
export const { listPlugins, listMethods, check } = door;

/** `Own` is the type of your own plugin, or of a list of them, as in `Problem<typeof myPlugin>`. */
export type Problem<Own extends Plugin | Plugins = never> = runtime.Problem<NodeBuiltIn | PluginsIn<Own>>;
export type LearnerDescription<Own extends Plugin | Plugins = never> = runtime.LearnerDescription<
  NodeBuiltIn | PluginsIn<Own>
>;
export type Scenario<Own extends Plugin | Plugins = never> = runtime.Scenario<NodeBuiltIn | PluginsIn<Own>>;
