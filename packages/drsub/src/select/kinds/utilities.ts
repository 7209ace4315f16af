// Similarities and ratings: what each item is worth to each row.
import { forEachEntry, isRecord, mapEntries, readMatrix } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import type { Data } from '@drsub/data';
import { counted, ratingsFromList } from '@drsub/data/internal';
import type { Warn } from '../call.ts';
import { nonNegative, type Matrix } from '../matrices.ts';
import type { Assignment, Items, Reader, Served, Settings } from './items.ts';
import { servedOf } from './served.ts';

type Table = { readonly utility: Matrix } & Partial<Pick<Data<'ratings'>, 'labels' | 'rowLabels' | 'weights'>>;

/** The first chosen item among those worth the most to a row, if that is more than nothing. */
function bestAmong(utility: Matrix, chosen: readonly number[]): Assignment {
  const corner = indicator(chosen, utility.columns);
  const indices = new Int32Array(utility.rows).fill(-1);
  const best = new Float64Array(utility.rows);
  forEachEntry(utility, (value, row, item) => {
    if (corner[item] === 0 || value < best[row] || (value === best[row] && item > indices[row])) return;
    [best[row], indices[row]] = [value, item];
  });
  return { indices };
}

/** A row that is served by nothing has 0, so it cannot have less. */
export function atLeastZero(similarity: Matrix, warn: Warn): Matrix {
  const negatives = similarity.values.reduce((count, value) => count + (value < 0 ? 1 : 0), 0);
  if (negatives === 0) return similarity;
  warn(`a negative similarity counts as 0, and there ${negatives === 1 ? 'is' : 'are'} ${negatives}`);
  return mapEntries(similarity, (value) => Math.max(0, value));
}

const about = (utility: Matrix, served: Served): Pick<Items, 'count' | 'served' | 'assign'> => ({
  count: utility.columns,
  served: () => served,
  assign: (chosen) => bestAmong(utility, chosen),
});

function fromSimilarity({ utility, labels, rowLabels, weights: given }: Table, settings: Settings): Items {
  const { rows, columns } = utility;
  const names = rowLabels ?? (rows === columns ? (settings.labels ?? labels) : undefined);
  const served = servedOf({ count: rows, noun: 'row', labels: names, weights: given }, settings);
  const { weights } = served;
  const sum = `${weights ? 'weighted ' : ''}sum`;
  return {
    ...about(utility, served),
    labels,
    aim: () => ({
      objective: { type: 'facility-location', utility: atLeastZero(utility, settings.warn), weights, aggregate: 'sum' },
      measure: `the ${sum} of each row's largest similarity to one of these`,
      purpose: `for the greatest ${sum}, over ${counted(rows, 'row')}, of the largest similarity to one of them`,
    }),
    offers: { similarity: () => utility, kernel: () => utility, utility: () => utility },
  };
}

function fromRatings({ utility, labels, rowLabels, weights: given }: Table, settings: Settings): Items {
  const served = servedOf({ count: utility.rows, noun: 'user', labels: rowLabels, weights: given }, settings);
  const { weights } = served;
  const mean = `${weights ? 'weighted ' : ''}mean`;
  return {
    ...about(utility, served),
    labels,
    aim: () => ({
      objective: { type: 'facility-location', utility: nonNegative(utility), weights },
      measure: `the ${mean} over users of their best rating among these`,
      purpose: `for the greatest ${mean}, over ${counted(utility.rows, 'user')}, of the best rating among them`,
    }),
    offers: { ratings: () => utility, utility: () => utility },
  };
}

export const similarity: Reader<Data<'similarity'>> = {
  fromArrays: (input, settings) => fromSimilarity({ utility: readMatrix(input) }, settings),
  fromFile: fromSimilarity,
};

export const ratings: Reader<Data<'ratings'>> = {
  fromArrays(input, settings) {
    const isListed = Array.isArray(input) && isRecord(input[0]);
    const { labels, warn } = settings;
    return fromRatings(isListed ? ratingsFromList(input, labels, warn) : { utility: readMatrix(input) }, settings);
  },
  fromFile: fromRatings,
};
