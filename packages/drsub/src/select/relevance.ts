// Relevant and diverse items: a linear term beside another objective.
import type { Vector } from '@drsub/core';
import { LabelIndex, describeValue, refuse } from '@drsub/core/internal';
import { largestMagnitude } from '@drsub/core/vector';
import { MOST_IN_DETERMINANT } from '@drsub/objectives/internal';
import { Cosines } from '@drsub/similarity';
import { goalBesideAvoided } from './avoid.ts';
import { entriesFor, isBlank, some } from './by-label.ts';
import type { Warn } from './call.ts';
import type { Data } from './data.ts';
import { retelling } from './errors.ts';
import type { PerItem } from './input.ts';
import type { Vectors } from './kinds/items.ts';
import type { Goal, Means } from './objective.ts';
import { nameOf } from './parts.ts';
import type { Request } from './schema.ts';
import { shown } from './wording.ts';

/** The measure of diversity for features and similarities. It falls as a set grows, so it is of use only at a given size. */
const DIVERSITY = 'log-determinant';
const DEFAULT_DIVERSITY = 0.5;
/** Someone is waiting for the answer to a query, so it gets these shares of the usual work. */
const SHARES = { search: 0.05, proof: 0.004 };

/** Each item's largest cosine with a row of the query. */
function cosinesWith(query: unknown, vectors: Vectors, labels: readonly string[]): Vector {
  const rows = vectors.alike('query', query);
  const { rows: count, columns, values } = rows;
  if (count === 0) refuse(['query'], 'has no vector');
  for (let row = 0; row < count; row++) {
    if (largestMagnitude(values.subarray(row * columns, (row + 1) * columns)) > 0) continue;
    const fault = 'is all zeros, and so has no cosine with an item';
    refuse(['query'], count > 1 ? `has a row, number ${row} from 0, that ${fault}` : fault);
  }
  const [items, queries] = [new Cosines(vectors.features, { labels }), new Cosines(rows)];
  const relevance = new Float64Array(items.rows).fill(-Infinity);
  for (let item = 0; item < items.rows; item++)
    for (let row = 0; row < count; row++)
      relevance[item] = Math.max(relevance[item], items.between(item, row, queries));
  return relevance;
}

function scoresOf(given: PerItem<unknown>, { exclude = [] }: Request, labels: readonly string[], warn: Warn): Vector {
  const index = new LabelIndex(labels);
  const entries = entriesFor('scores', given, index, warn);
  exclude.forEach((item, i) => (entries[index.indexOf(item, ['exclude', i])] = 0));
  const missing = labels.filter((_, item) => isBlank(entries[item]));
  if (missing.length > 0) refuse(['scores'], `has no score for ${some(missing, 'item')}: give one, or use \`exclude\``);
  const scores = Float64Array.from(entries, (score, item) => {
    if (Number.isFinite(score)) return score as number;
    refuse(['scores'], `${describeValue(labels[item])} scores ${describeValue(score)}, but a score is a finite number`);
  });
  if (scores.reduce((total, score) => total + Math.abs(score), 0) === Infinity)
    refuse(['scores'], 'has a sum that overflows: use a larger unit');
  return scores;
}

/** The request, with log-determinant named where the data can give it and nothing else sets the objective. */
function withDiversity(request: Request): Request {
  const { kind, objective, radius, metric = 'cosine' } = request;
  if ((objective ?? radius) !== undefined || (kind !== 'features' && kind !== 'similarity')) return request;
  const odd = metric === 'cosine' ? (['sites', 'weights'] as const).find((name) => request[name]) : 'metric';
  if (odd) {
    const rule = `"${DIVERSITY}", which ${odd === 'metric' ? 'compares by cosine' : 'serves no rows'}`;
    refuse([odd], `diversity is measured by ${rule}: leave this out, or set \`objective\` to facility-location`);
  }
  return { ...request, objective: DIVERSITY };
}

/** The goal g. A determinant would refuse too large a set only after all the work on a smaller one. */
async function goalOfDiversity(request: Request, data: Data | undefined, means: Means): Promise<Goal> {
  const goal = await goalBesideAvoided(request, data, means);
  if (nameOf(request.objective) !== DIVERSITY) return goal;
  if (request.diversity !== 0 && Math.min(request.k ?? 0, goal.labels.length) > MOST_IN_DETERMINANT)
    refuse(['k'], `"${DIVERSITY}" takes sets of at most ${MOST_IN_DETERMINANT} items`, 'too-large');
  return { ...goal, needsCount: true };
}

/** The goal of a request. With a query or scores, it is (1 − d)·Σ relevance + d·g. */
export async function goalOf(request: Request, data: Data | undefined, means: Means): Promise<Goal> {
  const { query, scores, diversity = DEFAULT_DIVERSITY } = request;
  if (query === undefined && scores === undefined) return goalOfDiversity(request, data, means);
  const g = await goalOfDiversity(withDiversity(request), data, means);
  if (g.median?.penalised) refuse(['scores'], 'this cannot be weighed against distances of which some are unreachable');
  const { labels, retell } = g;
  const relevance =
    data?.vectors && !scores
      ? cosinesWith(query, data.vectors, labels)
      : scoresOf(scores ?? [], request, labels, means.warn);
  const measure = `${shown(1 - diversity)} × relevance + ${shown(diversity)} × ${g.median ? `the fall in ` : ''}${g.measure}`;
  return {
    labels,
    retell,
    measure,
    purpose: `for the greatest value of ${measure}`,
    needsCount: true,
    shares: SHARES,
    async make() {
      const objectives = [{ type: 'linear', weights: relevance }, await g.make()];
      const weights = [1 - diversity, diversity];
      return retelling(means.make('objective', { type: 'sum', objectives, weights, labels }), retell);
    },
  };
}
