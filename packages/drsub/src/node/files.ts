import { DrsubError, type LoadContext, type Plugins } from '@drsub/core';
import { describeValue } from '@drsub/core/internal';
import type { Data, DataKind, DataOptions } from '@drsub/data';
import { settingsFor, type SettingsFor } from '@drsub/data/internal';
import { coveragePlugin, facilityLocationPlugin, graphCutPlugin, ratingAttackPlugin } from '@drsub/objectives/internal';
import * as z from 'zod';
import { facilityOptions } from './facilities.ts';
import { withFile, type WithFile } from './with-file.ts';

/** Most problems have no file, and should not wait for the readers to load. */
const readers = (): Promise<typeof import('./parts/data.ts')> => import('./parts/data.ts');

async function read<Kind extends DataKind>(
  among: readonly Kind[],
  path: string,
  settings: DataOptions<Kind>,
  context: LoadContext,
): Promise<Data<Kind>> {
  const { readDataFile } = await readers();
  const warn = (message: string): void => context.warn(message);
  const data = await readDataFile(path, { ...settings, among, onWarning: warn, signal: context.signal });
  if (data.guessed && data.kind !== among[0]) warn(`took ${path} as "${data.kind}"; if that is wrong, set "as"`);
  return data;
}

const settingsWithKind = (kinds: readonly DataKind[]): z.ZodRawShape => ({
  as: z.enum(kinds).optional().describe('What the file holds. It is guessed where that is safe.'),
  ...settingsFor(kinds),
});

/** The weights of the columns of a file of sets, from weights by the elements' ids. */
function weightsOf(weights: object, elements: readonly string[]): unknown[] {
  const byId = new Map<string, unknown>(Object.entries(weights));
  const missing = elements.find((id) => !byId.has(id));
  if (missing === undefined) return elements.map((id) => byId.get(id));
  const message = `has no entry for the file's element ${describeValue(missing)}; give an object from ids to weights`;
  throw new DrsubError({ code: 'invalid-input', path: ['weights'], message });
}

const UTILITIES = ['ratings', 'features', 'similarity', 'distances'] as const;
const COVERS = ['sets', 'graph'] as const;

/** The built-ins that take a `file` under Node. Each replaces the portable plugin of its name. */
export const fileReaders: Plugins = [
  withFile(facilityLocationPlugin, {
    data: ['utility', 'features'],
    holds: 'A file of ratings, features, similarities or distances (summed, unless it holds ratings)',
    settings: settingsWithKind(UTILITIES),
    async read(path, settings, context, others) {
      // Only features have a metric or sites.
      const { metric, sites } = others;
      const implied = (metric ?? sites) === undefined ? {} : ({ as: 'features' } as const);
      const places = (metric ?? 'haversine') === 'haversine';
      const data = await read(UTILITIES, path, { ...implied, ...settings, places }, context);
      return facilityOptions(data, others, (message) => context.warn(message));
    },
  }),
  withFile(ratingAttackPlugin, {
    data: ['utility'],
    holds: 'A file of ratings',
    settings: settingsFor(['ratings']),
    async read(path, settings, context, others) {
      const { utility, labels } = await read(['ratings'], path, settings, context);
      return { utility, labels, ...others };
    },
  }),
  withFile(coveragePlugin, {
    data: ['sets'],
    holds: 'A file of sets, or of a graph whose nodes cover themselves and their neighbours',
    settings: settingsWithKind(COVERS),
    async read(path, settings, context, { weights, ...others }) {
      const data = await read(COVERS, path, settings, context);
      const { neighborhoods } = await readers();
      const [sets, elements] =
        data.kind === 'sets' ? [data.sets, data.elements] : [neighborhoods(data.adjacency), data.labels];
      return { sets, labels: data.labels, ...(weights ? { weights: weightsOf(weights, elements) } : {}), ...others };
    },
  }),
  withFile(graphCutPlugin, {
    data: ['edges', 'similarity', 'features'],
    holds: 'A file of a graph',
    settings: settingsFor(['graph']),
    async read(path, settings, context, others) {
      const { edges, labels } = await read(['graph'], path, settings, context);
      return { edges, labels, ...others };
    },
  }),
];

type SettingsWithKind<Kind extends DataKind> = SettingsFor<Kind> & Pick<DataOptions<Kind>, 'as'>;

/** The same plugins, as the compiler sees their form with a file. */
export type FileReader =
  | WithFile<typeof facilityLocationPlugin, 'utility' | 'features', SettingsWithKind<(typeof UTILITIES)[number]>>
  | WithFile<typeof ratingAttackPlugin, 'utility', SettingsFor<'ratings'>>
  | WithFile<typeof coveragePlugin, 'sets', SettingsWithKind<(typeof COVERS)[number]>>
  | WithFile<typeof graphCutPlugin, 'edges' | 'similarity' | 'features', SettingsFor<'graph'>>;
