import { createRandom, type Description, type Kind, type Parts, type Surroundings } from '@drsub/core';
import { Builder } from './builder.ts';
import { Planner } from './plan.ts';
import type { Registry } from './registry.ts';

export interface MakeOptions {
  /** The problem that the part is made for. A plugin that reads a member left out is refused. */
  readonly within?: Partial<Surroundings>;
  readonly seed?: number;
  /** The folder that relative paths start from. */
  readonly directory?: string;
  /** Stops the loading of files. */
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
}

/** Plans, loads and builds one part outside any run. It comes unguarded, just as its plugin made it. */
export async function make<K extends Kind>(
  registry: Registry,
  kind: K,
  description: Description<K>,
  { within, seed = 0, directory, signal, onWarning: warn = () => undefined }: MakeOptions,
): Promise<Parts[K]> {
  const planner = new Planner(registry);
  const plan = planner.part(kind, description, [kind]);
  await planner.load({ directory, signal, warn });
  return new Builder(registry, createRandom(seed).split('parts'), warn).build(plan, within);
}
