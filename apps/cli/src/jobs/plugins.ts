import { type Outcome, STATUS, toJson } from '@drsub/terminal';
import { listPlugins } from 'drsub';
import type { CommonFlags } from '../commands/flags.ts';
import { readPlugins } from '../input/plugins.ts';
import { describePlugins } from '../output/plugins.ts';

export async function pluginsJob({ plugin = [], json }: CommonFlags): Promise<Outcome> {
  const list = listPlugins({ plugins: await readPlugins(plugin) });
  return { status: STATUS.done, output: json ? toJson(list) : describePlugins(list) };
}
