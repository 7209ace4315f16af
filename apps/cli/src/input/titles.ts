import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ReadOptions } from '@drsub/data';
import { count } from '@drsub/terminal';
import { isDrsubError } from 'drsub';
import type { RunFlags } from '../commands/flags.ts';
import type { Session } from '../thread/messages.ts';
import { advising } from './settings.ts';

/** What stands for "ratings" in the name of a file of titles. */
const TITLE_WORDS = ['titles', 'movies', 'items', 'names'];
/** The share of the items that a file must name, to be used unasked. */
const CONVINCING = 0.9;

export type Titles = ReadonlyMap<string, string>;

/** Gives the titles once the items are known. */
export type TitleSource = (items: readonly string[]) => Titles | undefined;

const countNamed = (items: readonly string[], titles: Titles): number =>
  items.filter((item) => titles.has(item)).length;

async function readTitles(file: string, flags: RunFlags, options: ReadOptions): Promise<Titles> {
  const { readTitlesFile } = await import('@drsub/data/node');
  const settings = { encoding: flags.namesEncoding, delimiter: flags.namesDelimiter };
  return advising(readTitlesFile(file, { ...settings, ...options }), file, (setting) =>
    Object.hasOwn(settings, setting) ? `--names-${setting}` : undefined,
  );
}

async function fromNamedFile(file: string, flags: RunFlags, { warn, signal }: Session): Promise<TitleSource> {
  const titles = await readTitles(file, flags, { onWarning: warn, signal });
  return (items) => {
    const missing = items.length - countNamed(items, titles);
    if (missing > 0) {
      const example = JSON.stringify(items.find((item) => !titles.has(item)));
      warn(`${file} has no title for ${missing} of ${count(items.length, 'item')}, such as ${example}`);
    }
    return titles;
  };
}

/** The one file whose name differs from the ratings' only in that word, such as `movies.csv` for `ratings.csv`. */
function findSibling(ratingsFile: string): string | undefined {
  const name = basename(ratingsFile);
  if (!/ratings/i.test(name)) return undefined;
  const siblings = TITLE_WORDS.map((word) => join(dirname(ratingsFile), name.replace(/ratings/i, word)));
  const found = siblings.filter((file) => existsSync(file));
  return found.length === 1 ? found[0] : undefined;
}

async function fromSibling(
  file: string,
  flags: RunFlags,
  { note, warn, signal }: Session,
): Promise<TitleSource | undefined> {
  // The user did not ask for this file, so its faults never stop the run.
  const warnings: string[] = [];
  try {
    const titles = await readTitles(file, flags, { onWarning: (message) => warnings.push(message), signal });
    return (items) => {
      if (countNamed(items, titles) < CONVINCING * items.length) return undefined;
      note(`Titles are from ${file} (--names chooses another file, --no-names none).`);
      for (const message of warnings) warn(message);
      return titles;
    };
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    note(`Going on without titles: ${error.message}`);
    return undefined;
  }
}

/** The file that titles are read from, if any. */
export function titlesFile({ names, json }: RunFlags, dataFile: string | undefined): string | undefined {
  if (typeof names === 'string') return names;
  // JSON depends on nothing but the files that were named.
  return names === false || json || dataFile === undefined ? undefined : findSibling(dataFile);
}

/** Reads the titles before the run, so that a bad file costs no waiting and Ctrl-C loses none of them. */
export async function openTitles(
  flags: RunFlags,
  dataFile: string | undefined,
  session: Session,
): Promise<TitleSource | undefined> {
  const file = titlesFile(flags, dataFile);
  if (file === undefined) return undefined;
  return (file === flags.names ? fromNamedFile : fromSibling)(file, flags, session);
}
