export type { Data } from './data.ts';
export { readItemValues, type ItemValues } from './item-values.ts';
export { neighborhoods } from './links/adjacency.ts';
export type {
  Column,
  DataKind,
  DataOptions,
  DataSettings,
  ItemValuesOptions,
  ItemValuesSettings,
  RatingsOptions,
  RatingsSettings,
  ReadOptions,
  TableSettings,
  TitlesOptions,
} from './options.ts';
export type { Ratings } from './ratings/entries.ts';
export { readRatings } from './ratings/read.ts';
export { readData } from './read.ts';
export type { FileContent } from './text/content.ts';
export { readTitles } from './titles.ts';
