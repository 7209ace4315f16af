import { definePlugin, parseOptions, schemas, type MatrixLike, type Vector } from '@drsub/core';
import { checkLength, once } from '@drsub/core/internal';
import { isCorner } from '@drsub/core/vector';
import { METRICS } from '@drsub/similarity';
import { z } from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { allowOption, invalid, labelsOption } from '../inputs.ts';
import { fromFeatures, fromUtility } from './build-table.ts';
import { formulaOf, singlesAreNonNegative, smoothnessOf, userTerms } from './extension.ts';
import { rankedOnUse, type Table } from './table.ts';
import { trackFacilities } from './tracker.ts';

const plugin = 'facility-location';

const fields = z.strictObject({
  utility: schemas
    .matrix()
    .optional()
    .describe('A row for each user and a column for each item. A missing entry is 0.'),
  features: schemas
    .denseMatrix()
    .optional()
    .describe(
      'In place of "utility": a row of numbers for each item. Each item is a user too, with the utility D − d.',
    ),
  metric: z
    .enum(METRICS)
    .optional()
    .describe('d, between features: the squared Euclidean distance by default, or 1 − cosine. D is the largest d.'),
  aggregate: z
    .enum(['mean', 'sum'])
    .optional()
    .describe("How the users' values are combined: mean by default, but sum for features."),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative utilities'),
});

type Parsed = z.output<typeof fields>;
type OneTable = { utility: MatrixLike } | { features: MatrixLike };

const options = fields.superRefine(({ utility, features }, context) => {
  if ((utility === undefined) !== (features === undefined)) return;
  const [key, message] = features
    ? ['features', 'give this or "utility", not both']
    : ['utility', 'this is required, unless "features" is given'];
  context.addIssue({ code: 'custom', path: [key], message });
}) as typeof fields & z.ZodType<OneTable, OneTable>;

export type FacilityLocationOptions = z.input<typeof options>;

function tableOf(given: Parsed): Table & { readonly negative?: boolean } {
  const { utility, features, metric, labels, allowNonSubmodular } = given;
  const { rows = 0, columns = 0 } = features ?? utility ?? {};
  if (rows === 0 || columns === 0) {
    const [option, needed] = features ? ['features', 'item and one feature'] : ['utility', 'user and one item'];
    invalid(plugin, [option], `needs at least one ${needed}, but is ${rows} × ${columns}`);
  }
  const [items, each] = features ? [rows, 'row of features'] : [columns, 'column of utility'];
  if (labels) checkLength(labels.length, items, `one for each ${each}`, plugin, ['labels']);
  if (features) return fromFeatures(features, metric ?? 'euclidean', labels);
  if (metric || !utility) invalid(plugin, ['metric'], 'this applies to features only');
  return fromUtility(utility, allowNonSubmodular);
}

/**
 * The multilinear extension of f(S) = the mean or sum over users of max_{j∈S} utility, with f(∅) = 0. The mean is the
 * movie recommendation of Section 5.1.2.
 */
export function facilityLocation(input: FacilityLocationOptions): Differentiable {
  const given: Parsed = parseOptions(options, input, plugin);
  const { labels, aggregate = given.features ? 'sum' : 'mean' } = given;
  const table = tableOf(given);
  // Dividing once, at the end, keeps the value of a set exact where the utilities are whole numbers.
  const divisor = aggregate === 'mean' ? table.rows : 1;
  const byUser = rankedOnUse(table);
  const formula = formulaOf(byUser, divisor);
  const common = {
    ...(labels && { labels: [...labels] }),
    multilinear: true,
    terms: userTerms(byUser, divisor),
    size: table.size,
  };
  if (table.negative) {
    const monotone = singlesAreNonNegative(byUser);
    return { ...common, ...checked(plugin, formula), monotone, nonNegative: monotone };
  }
  const value = (x: Vector): number => (isCorner(x) ? table.valueOfSet(x) / divisor : formula.value(x));
  const smoothness = once(() => smoothnessOf(table.ranked()) / divisor);
  return {
    ...common,
    ...checked(plugin, { ...formula, value }),
    monotone: true,
    nonNegative: true,
    gamma: 1,
    get smoothness() {
      return smoothness();
    },
    get grain() {
      const step = table.grain();
      return step && step / divisor;
    },
    get maxima() {
      return { utility: table.ranked(), divisor };
    },
    track: () => trackFacilities(byUser, table.byItem(), divisor),
  };
}

export const facilityLocationPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: "The mean or sum of each user's best utility among the chosen items.",
  options,
  create: facilityLocation,
});
