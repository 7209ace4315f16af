import { basename } from 'node:path';
import { grouped } from '@drsub/terminal';
import { DrsubError, createRandom, type SparseMatrix } from 'drsub';
import type { Stars } from '../plugins/movies.ts';

interface TableSize {
  readonly users: number;
  readonly movies: number;
}

export interface Table {
  readonly stars: Stars;
  readonly synthetic: boolean;
  readonly label: string;
}

export interface RatingsSource {
  readonly ratings?: string;
  readonly reuseUsers?: boolean;
  readonly warn?: (message: string) => void;
}

const MOST_STARS = 5;
/** Reads the file once, and returns what cuts a table of any size from it. */
export async function openRatings(source: RatingsSource): Promise<(size: TableSize) => Table> {
  const { ratings: path, reuseUsers = false, warn } = source;
  if (path === undefined) return syntheticTable;
  const { readRatingsFile } = await import('@drsub/data/node');
  const { utility } = await readRatingsFile(path, { onWarning: warn });
  const name = path === '-' ? 'standard input' : basename(path);
  return (size) => selectTable(utility, size, name, reuseUsers);
}

/** The indices with a count above 0, by falling count. The sort is stable, so a tie goes to the earlier id. */
const byCount = (counts: Int32Array): number[] =>
  [...counts.keys()].filter((index) => counts[index] > 0).sort((a, b) => counts[b] - counts[a]);

/** The most-rated movies, and the users with the most ratings among them. */
function selectTable(utility: SparseMatrix, { users, movies }: TableSize, name: string, reuseUsers: boolean): Table {
  const { rows, columns, offsets, indices, values } = utility;
  const refuse = (message: string): DrsubError =>
    new DrsubError({ code: 'invalid-input', message: `${name}: ${message}` });

  const timesRated = new Int32Array(columns);
  for (const movie of indices) timesRated[movie]++;
  const chosen = byCount(timesRated).slice(0, movies);
  if (chosen.length < movies) {
    throw refuse(
      `${grouped(movies)} rated movies are needed, and it has ${grouped(chosen.length)}. Leave out --ratings for a synthetic table, or extend the suite in a file with a smaller "ratings".`,
    );
  }
  const columnOf = new Int32Array(columns).fill(-1);
  chosen.forEach((movie, column) => (columnOf[movie] = column));

  const activity = new Int32Array(rows);
  for (let user = 0; user < rows; user++) {
    for (let k = offsets[user]; k < offsets[user + 1]; k++) if (columnOf[indices[k]] >= 0) activity[user]++;
  }
  const active = byCount(activity);
  const short = active.length < users;
  if (short && !reuseUsers) {
    throw refuse(
      `${grouped(users)} users are needed, and it has ${grouped(active.length)} who rated any of its ${grouped(movies)} most-rated movies. Add --reuse-users to draw users with replacement, or leave out --ratings for a synthetic table.`,
    );
  }
  const random = createRandom(0);
  const drawn = Array.from({ length: users }, (_, place) => active[short ? random.integer(active.length) : place]);

  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  if (highest === 0) throw refuse('every rating is 0, so there is no scale to turn into stars');
  const stars = drawn.map((user) => {
    const row = new Array<number>(movies).fill(0);
    for (let k = offsets[user]; k < offsets[user + 1]; k++) {
      const column = columnOf[indices[k]];
      if (column >= 0) row[column] = (MOST_STARS * values[k]) / highest;
    }
    return row;
  });
  const reuse = short ? `, users drawn with replacement from ${grouped(active.length)}` : '';
  return {
    stars,
    synthetic: false,
    label: `${name}: ${grouped(users)} users × ${grouped(movies)} movies${reuse}`,
  };
}

const TASTES = 3;

/** Half stars from each movie's quality and its fit to the user's taste. Earlier movies are rated more often. */
function syntheticTable({ users, movies }: TableSize): Table {
  const random = createRandom(0);
  const taste = (): number[] => Array.from({ length: TASTES }, () => 0.6 * random.normal());
  const catalogue = Array.from({ length: movies }, (_, rank) => ({
    seen: 0.7 - (0.5 * rank) / movies,
    quality: 3.5 + 0.4 * random.normal(),
    traits: taste(),
  }));
  const stars = Array.from({ length: users }, () => {
    const likes = taste();
    return catalogue.map(({ seen, quality, traits }) => {
      if (random.uniform() >= seen) return 0;
      const rating = traits.reduce((sum, trait, i) => sum + trait * likes[i], quality + 0.5 * random.normal());
      return Math.min(MOST_STARS, Math.max(0.5, Math.round(2 * rating) / 2));
    });
  });
  return {
    stars,
    synthetic: true,
    label: `Synthetic ratings: ${grouped(users)} users × ${grouped(movies)} movies`,
  };
}
