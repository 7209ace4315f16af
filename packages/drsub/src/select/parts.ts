// The built-in parts of a selection. Each is loaded when a description names it, so a page fetches only those that it uses.
import { plugins as bounds } from '@drsub/bounds';
import { cardinalityPlugin } from '@drsub/constraints/internal';
import type { Plugin, Plugins } from '@drsub/core';
import { namesPlugin } from '@drsub/core/internal';
import { exactPlugin } from '@drsub/oracles/internal';
import { plugins as roundings } from '@drsub/rounding';
import { Registry, offlineRuntime, type OfflineRuntime } from '@drsub/runtime/internal';
import { downClosedPlugin, monotonePlugin, nonmonotonePlugin } from '@drsub/transforms/internal';
import type { Request } from './schema.ts';

/** What every run of `auto` has. */
const essentials: Plugins = [
  cardinalityPlugin,
  exactPlugin,
  monotonePlugin,
  nonmonotonePlugin,
  downClosedPlugin,
  roundings,
  bounds,
];

/** The parts that the kinds of data and the limits stand for. A file of its own gives each a chunk of its own. */
const LOADERS: Readonly<Partial<Record<string, () => Promise<{ default: Plugin | Plugins }>>>> = {
  'facility-location': () => import('./parts/facility-location.ts'),
  coverage: () => import('./parts/coverage.ts'),
  'graph-cut': () => import('./parts/graph-cut.ts'),
  knapsack: () => import('./parts/knapsack.ts'),
  'partition-matroid': () => import('./parts/partition-matroid.ts'),
  intersection: () => import('./parts/intersection.ts'),
};

export const nameOf = (description: unknown): string | undefined =>
  namesPlugin(description) ? (typeof description === 'string' ? description : description.type) : undefined;

/** A runtime that knows the parts of a description. */
export type RuntimeFor = (description: unknown) => Promise<OfflineRuntime>;

export function runtimesOf(request: Request, plugins: Plugins, loadCatalogue: () => Promise<Plugins>): RuntimeFor {
  // A user's description may hold others, and a user's plugin may ask for any.
  const isOpen = plugins.flat().length > 0 || [request.objective, request.constraint].some(namesPlugin);
  async function furtherFor(name: string | undefined): Promise<Plugin | Plugins> {
    if (isOpen) return loadCatalogue();
    if (name === undefined || name === cardinalityPlugin.name) return [];
    return (await LOADERS[name]?.())?.default ?? loadCatalogue();
  }
  return async (description) =>
    offlineRuntime(new Registry([essentials, await furtherFor(nameOf(description))], plugins));
}
