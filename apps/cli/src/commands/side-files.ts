const OF_ANY_FILE = ['format', 'sheet', 'encoding', 'delimiter', 'comment', 'header', 'decimal'] as const;
const OF_VALUES = [...OF_ANY_FILE, 'itemColumn', 'valueColumn'] as const;
const OF_FEATURES = [...OF_ANY_FILE, 'idColumn', 'dropColumns'] as const;

/** The files beside the main one, and the settings for which each has flags of its own. */
export const SIDE_FILES = {
  costs: OF_VALUES,
  groups: OF_VALUES,
  weights: OF_VALUES,
  scores: OF_VALUES,
  sites: OF_FEATURES,
  query: OF_FEATURES,
  avoid: OF_FEATURES,
} as const;

export type SideFile = keyof typeof SIDE_FILES;
export const SIDE_FILE_NAMES = Object.keys(SIDE_FILES) as SideFile[];
type SideFileKey = `${SideFile}${Capitalize<(typeof SIDE_FILES)[SideFile][number]>}`;
export type SideFileFlags = Readonly<
  Partial<Record<SideFile, string> & Record<SideFileKey, string | boolean | string[]>>
>;

/** The settings of a side file, given or not. Commander puts `--costs-decimal` in `costsDecimal`. */
export const settingsOf = (file: SideFile, flags: SideFileFlags): Record<string, unknown> =>
  Object.fromEntries(
    SIDE_FILES[file].map((name) => [name, flags[`${file}${name[0].toUpperCase()}${name.slice(1)}` as SideFileKey]]),
  );
