// The kinds of data that can be chosen from. A new kind is one entry here.
import type { Data } from '@drsub/data';
import type { Reader, Setting } from './items.ts';

export type KindName = Data['kind'];

interface Kind<Read> {
  readonly settings: readonly Setting[];
  /** What holds the numbers in a file's data, and so is no option where that is spread into a request. */
  readonly members: readonly (keyof Read)[];
  /** A page loads only the kinds that it uses. */
  readonly load: () => Promise<Reader<Read>>;
}

export const KINDS: { readonly [Name in KindName]: Kind<Data<Name>> } = {
  features: {
    settings: ['metric', 'sites', 'radius', 'reach', 'query', 'avoid'],
    members: ['features', 'featureNames', 'coordinates'],
    load: async () => (await import('./features.ts')).features,
  },
  distances: {
    settings: ['radius', 'reach'],
    members: ['distances', 'distanceName', 'utility', 'offset'],
    load: async () => (await import('./distances.ts')).distances,
  },
  similarity: { settings: [], members: ['utility'], load: async () => (await import('./utilities.ts')).similarity },
  ratings: { settings: [], members: ['utility'], load: async () => (await import('./utilities.ts')).ratings },
  sets: { settings: ['reach'], members: ['sets', 'elements'], load: async () => (await import('./sets.ts')).sets },
  graph: {
    settings: ['cut', 'reach'],
    members: ['adjacency', 'edges'],
    load: async () => (await import('./graph.ts')).graph,
  },
};

export const KIND_NAMES = Object.keys(KINDS) as KindName[];
