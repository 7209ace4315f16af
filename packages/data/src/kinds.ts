// The kinds of data. A problem's schema and the command's help read this table, so it loads nothing until it is needed.
import type { Reading } from './data.ts';
import type { Input } from './formats/reader.ts';
import type { DataKind, DataSettings, ReaderSettings } from './options.ts';

type KindReader = (input: Input, settings: ReaderSettings, guessed: boolean) => Promise<Reading>;

interface Kind {
  /** The settings that only some kinds have. One that no kind lists is for all. */
  readonly settings: readonly (keyof DataSettings)[];
  readonly load: () => Promise<KindReader>;
}

const PAIRWISE = [
  'layout',
  'idColumn',
  'dropColumns',
  'sourceColumn',
  'targetColumn',
  'distanceColumn',
  'weightColumn',
] as const;

export const KINDS = {
  ratings: {
    settings: ['layout', 'userColumn', 'itemColumn', 'ratingColumn', 'dropColumns'],
    load: async (): Promise<KindReader> => (await import('./ratings/read.ts')).readRatingsKind,
  },
  features: {
    settings: ['idColumn', 'dropColumns', 'weightColumn'],
    load: async (): Promise<KindReader> => (await import('./dense/features.ts')).readFeatures,
  },
  similarity: {
    settings: PAIRWISE,
    load: async (): Promise<KindReader> => (await import('./dense/matrices.ts')).readSimilarity,
  },
  distances: {
    settings: PAIRWISE,
    load: async (): Promise<KindReader> => (await import('./dense/matrices.ts')).readDistances,
  },
  sets: {
    settings: ['layout', 'itemColumn', 'elementColumn', 'listDelimiter'],
    load: async (): Promise<KindReader> => (await import('./links/sets.ts')).readSets,
  },
  graph: {
    settings: ['layout', 'idColumn', 'sourceColumn', 'targetColumn', 'weightColumn'],
    load: async (): Promise<KindReader> => (await import('./links/graph.ts')).readGraph,
  },
} as const satisfies Record<DataKind, Kind>;

type OwnSetting<Name extends DataKind> = (typeof KINDS)[Name]['settings'][number];

/** What `settingsFor` gives, as the compiler sees it. */
export type SettingsFor<Name extends DataKind> = Omit<DataSettings, Exclude<OwnSetting<DataKind>, OwnSetting<Name>>>;

export function applies(setting: string, kind: DataKind): boolean {
  const has = ({ settings }: Kind): boolean => settings.some((own) => own === setting);
  return has(KINDS[kind]) || !Object.values(KINDS).some(has);
}
