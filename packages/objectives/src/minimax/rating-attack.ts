import { definePlugin, parseOptions, schemas, type Objective, type SparseMatrix, type Vector } from '@drsub/core';
import * as z from 'zod';
import { labelsOption } from '../inputs.ts';
import { bestOfEachRow, chancesOfBest, rankedTable } from './ranked-table.ts';
import { checkTable, twoSided } from './two-sided.ts';

const plugin = 'rating-attack';

const options = z.strictObject({
  utility: schemas.denseMatrix().describe('The true ratings: a row for each user and a column for each item.'),
  relative: z
    .boolean()
    .default(false)
    .describe('Whether the minimiser is the change to the ratings, so that a ball about 0 lies about the true ones.'),
  labels: labelsOption,
});

/** The options of `ratingAttack`. */
export type RatingAttackOptions = z.input<typeof options>;

/**
 * f(R, S) = the mean over users of max_{j∈S} max(0, R_uj). The minimiser holds R, or its change, row after row. It is
 * the second experiment of Section 5.3, with ratings cut off at 0.
 */
export function ratingAttack(input: RatingAttackOptions): Objective {
  const { utility, relative, labels } = parseOptions(options, input, plugin);
  checkTable(plugin, 'utility', utility);
  const { rows, columns } = utility;
  const truth = utility.values.slice();
  const ratings = new Float64Array(truth.length);
  const rankAt = (minimizer: Vector): SparseMatrix => {
    for (let k = 0; k < ratings.length; k++) ratings[k] = Math.max(0, minimizer[k] + (relative ? truth[k] : 0));
    return rankedTable({ rows, columns, values: ratings });
  };
  const gradient = (minimizer: Vector, x: Vector, out: Vector): void => {
    chancesOfBest(rankAt(minimizer), x, out);
    for (let k = 0; k < out.length; k++) out[k] = ratings[k] > 0 ? out[k] / rows : 0;
  };
  return twoSided(
    plugin,
    {
      start: relative ? new Float64Array(truth.length) : truth,
      at: (minimizer) => bestOfEachRow(plugin, rankAt(minimizer), rows),
      gradient,
      // At each set f is a sum of maxima of linear functions, and its extension is a mean of those.
      convexOver: () => true,
    },
    labels,
  );
}

export const ratingAttackPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'Facility location in which a minimiser alters the ratings.',
  options,
  create: ratingAttack,
});
