// The entry point `drsub/select` under Node, where an objective may name a `file`.
import type { Plugin, Plugins, PluginsIn } from '@drsub/core';
import type { NodeBuiltIn } from './built-ins.ts';
import type * as input from '../select/input.ts';
import { selectWith, type Select } from '../select/select.ts';

export type { SelectResult } from '../select/answer.ts';

export const select: Select<NodeBuiltIn> = selectWith(async () => (await import('./built-ins.ts')).nodeBuiltIns);

/** `Own` is the type of your own plugin, or of a list of them. */
export type SelectInput<Own extends Plugin | Plugins = never> = input.SelectInput<NodeBuiltIn | PluginsIn<Own>>;
