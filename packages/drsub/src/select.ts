// The entry point `drsub/select`.
import type { Plugin, Plugins, PluginsIn } from '@drsub/core';
import type { BuiltIn } from './built-ins.ts';
import type * as input from './select/input.ts';
import { selectWith, type Select } from './select/select.ts';

export type { SelectResult } from './select/answer.ts';

export const select: Select<BuiltIn> = selectWith(async () => (await import('./select/parts/catalogue.ts')).catalogue);

/** `Own` is the type of your own plugin, or of a list of them. */
export type SelectInput<Own extends Plugin | Plugins = never> = input.SelectInput<BuiltIn | PluginsIn<Own>>;
