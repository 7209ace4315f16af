// The problems on ratings.
import { range } from 'd3-array';
import { readRatings, readTitles, type Ratings } from 'drsub/data';
import filmRatings from '../../../examples/films/ratings.csv?raw';
import filmTitles from '../../../examples/films/titles.csv?raw';
import type { Task } from './choose.ts';
import type { RequestFor, Session } from './messages.ts';
import { counted } from './numbers.ts';

/** The mean of each user's best rating among the `k` items that have the most ratings. */
function valueOfMostRated({ utility: { rows, columns, offsets, indices, values } }: Ratings, k: number): number {
  const counts = new Int32Array(columns);
  for (const item of indices) counts[item]++;
  const chosen = new Set(
    range(columns)
      .sort((a, b) => counts[b] - counts[a])
      .slice(0, k),
  );
  let total = 0;
  for (let user = 0; user < rows; user++) {
    let best = 0;
    for (let at = offsets[user]; at < offsets[user + 1]; at++)
      if (chosen.has(indices[at])) best = Math.max(best, values[at]);
    total += best;
  }
  return total / rows;
}

export async function ownRatings(
  { file, titles, k }: Omit<RequestFor<'ratings'>, 'sample'>,
  { signal, onWarning }: Session,
): Promise<Task> {
  const ratings = await readRatings(file, { name: file.name, signal, onWarning });
  const { labels, utility } = ratings;
  const titleOf = titles && (await readTitles(titles, { name: titles.name, signal, onWarning }));
  const untitled = labels.filter((label) => titleOf?.has(label) === false);
  if (titles && untitled.length > 0) {
    onWarning(
      `${titles.name} has no title for ${untitled.length} of ${counted(labels.length, 'item')}, such as "${untitled[0]}"`,
    );
  }
  const count = Math.min(k, labels.length);
  return {
    scene: {
      summary: `${file.name}: choose ${count} of ${counted(labels.length, 'item')} for ${counted(utility.rows, 'user')}. Each counts their best rating among the chosen, or 0 if they rated none.`,
      measure: { name: 'Mean best rating', unit: '', goal: 'most' },
    },
    input: { ratings, k: count },
    titles: labels.map((label) => titleOf?.get(label) ?? label),
    scale: 1,
    rival: { title: `Taking the ${count === 1 ? '' : `${count} `}most rated`, value: valueOfMostRated(ratings, k) },
  };
}

export async function films({ k }: RequestFor<'films'>, session: Session): Promise<Task> {
  const [file, titles] = [new File([filmRatings], 'ratings.csv'), new File([filmTitles], 'titles.csv')];
  const task = await ownRatings({ file, titles, k }, session);
  const summary =
    `Choose ${k} of ${task.titles.length} made-up films, so that every viewer finds one to love. ` +
    'Each counts their best rating among the chosen, out of 5, or 0 if they rated none.';
  return { ...task, scene: { ...task.scene, summary } };
}
