import type { Data } from './data.ts';
import { readItemValues, type ItemValues } from './item-values.ts';
import { readFile } from './node/file.ts';
import type { DataKind, DataOptions, ItemValuesOptions, RatingsOptions, TitlesOptions } from './options.ts';
import type { Ratings } from './ratings/entries.ts';
import { readRatings } from './ratings/read.ts';
import { readData } from './read.ts';
import { readTitles } from './titles.ts';

/** Reads any kind of data in any format. The path `-` is standard input. */
export function readDataFile<Kind extends DataKind = DataKind>(
  path: string,
  options: DataOptions<Kind> = {},
): Promise<Data<Kind>> {
  return readFile(readData<Kind>, path, options);
}

/** Reads a number or a text for each item id. The path `-` is standard input. */
export function readItemValuesFile<Numeric extends boolean>(
  path: string,
  options: ItemValuesOptions<Numeric>,
): Promise<ItemValues<Numeric>> {
  return readFile(readItemValues<Numeric>, path, options);
}

/** Reads a file of ratings. The path `-` is standard input. */
export function readRatingsFile(path: string, options: RatingsOptions = {}): Promise<Ratings> {
  return readFile(readRatings, path, options);
}

/** Reads the title of each item id. The path `-` is standard input. */
export function readTitlesFile(path: string, options: TitlesOptions = {}): Promise<Map<string, string>> {
  return readFile(readTitles, path, options);
}
