import { DrsubError, parseOptions, type Plugin, type Plugins } from '@drsub/core';
import { isRecord } from '@drsub/core/internal';
import type { Runtime } from '@drsub/runtime';
import * as z from 'zod';
import { casesFor } from './check/cases.ts';
import type { Options } from './check/examples.ts';
import { checkPlugin } from './check/plugin.ts';
import type { CheckResult, PluginCheck } from './check/result.ts';

export type { Attempt, CheckResult, PluginCheck } from './check/result.ts';

export interface CheckOptions {
  /** 0 by default. The same seed gives the same result. */
  readonly seed?: number;
  /** The options of the only plugin; or, under each plugin's name, its options. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** The one dimension to try, in place of several. */
  readonly dimension?: number;
}

const checkOptions = z.strictObject({
  seed: z.int().default(0),
  options: z.record(z.string(), z.unknown()).optional(),
  dimension: z.int().min(1).max(1000).optional(),
});

const invalid = (path: string, message: string): DrsubError =>
  new DrsubError({ code: 'invalid-input', path: [path], message });

function optionsByName(plugins: readonly Plugin[], options: Options | undefined): Map<string, Options> {
  if (!options) return new Map();
  const names = plugins.map(({ name }) => name);
  const entries = Object.entries(options);
  const named = entries.filter((entry): entry is [string, Options] => names.includes(entry[0]) && isRecord(entry[1]));
  if (named.length === entries.length) return new Map(named);
  if (plugins.length === 1) return new Map([[names[0], options]]);
  throw invalid('options', `with several plugins, put each one's options under its name: ${names.join(', ')}`);
}

/** Makes each plugin's part in several ways, and runs the conformance checks on it. */
export async function check(runtime: Runtime, given: Plugin | Plugins, settings: CheckOptions): Promise<CheckResult> {
  const { seed, options, dimension } = parseOptions(checkOptions, settings, 'check');
  const list = [...new Set(([given] as unknown[]).flat(Infinity) as Plugin[])];
  if (list.length === 0) throw invalid('plugins', 'there is no plugin to check');
  const byName = optionsByName(list, options);
  const described = runtime.plugins();
  const plugins: PluginCheck[] = [];
  for (const plugin of list) {
    const schema = described.find(({ kind, name }) => kind === plugin.kind && name === plugin.name)?.options ?? {};
    const planned = casesFor(plugin, schema, byName.get(plugin.name), dimension);
    plugins.push(await checkPlugin({ runtime, plugin, seed }, planned));
  }
  return { version: 1, passed: plugins.every(({ status }) => status === 'passed'), seed, plugins };
}
