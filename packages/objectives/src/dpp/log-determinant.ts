import { createRandom, definePlugin, parseOptions, schemas } from '@drsub/core';
import type { DenseMatrix, Objective, Random, Vector } from '@drsub/core';
import { GramFactor } from '@drsub/core/internal';
import { Cosines } from '@drsub/similarity';
import * as z from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { checkItems, invalid, labelled, labelsOption, needingOneOf } from '../inputs.ts';
import { checkNoFeatureSettings } from '../similarities.ts';
import { countFractional, drawSet, exactGradient, exactValue, sampledValue } from '../written/extension.ts';
import { MOST_ITEMS, factorizationRelaxation } from './factorization.ts';
import { cosineGram, storedGram, type Gram } from './gram.ts';
import { examine } from './kernel.ts';
import { LazyDeterminant, checkSetSize, refuseRounding } from './lazy-tracker.ts';

const plugin = 'log-determinant';

const fields = z.strictObject({
  features: schemas
    .denseMatrix()
    .optional()
    .describe('A row for each item. K is the cosines between them, and is never stored.'),
  kernel: schemas.denseMatrix().optional().describe('In place of features: K, symmetric and positive semidefinite.'),
  metric: z.enum(['cosine']).optional().describe('How features are compared: by cosine, and no other way.'),
  ridge: z.number().min(0).default(0.001).describe("Added to K's diagonal, so that every set has a finite value."),
  labels: labelsOption,
});

const options = needingOneOf(['features', 'kernel'], fields);

/** The options of `logDeterminant`. */
export type LogDeterminantOptions = z.input<typeof options>;

/** Up to this many items, the extension is summed over all sets. */
const EXACT_UP_TO = 8;
/** The sets of one estimated value, as far as this work allows. */
const SAMPLES = { most: 2 ** EXACT_UP_TO, work: 1e7 };
/** With less, the rounding of the cosines would show in the values. */
const LEAST_RIDGE = 1e-6;

interface Source {
  /** K + ridge·I */
  readonly gram: Gram;
  /** A diagonal, at least its own, with which it is surely semidefinite. */
  readonly raised: Vector;
  readonly declared: Pick<Objective, 'monotone' | 'nonNegative'>;
}

function fromFeatures(features: DenseMatrix, ridge: number, labels: Objective['labels']): Source {
  checkItems(plugin, 'features', features.rows);
  if (ridge < LEAST_RIDGE)
    invalid(plugin, ['ridge'], `must be at least ${LEAST_RIDGE} for features, as any of them may be dependent`);
  const gram = cosineGram(new Cosines(features, { plugin, labels }), ridge);
  // Every marginal is at least ln ridge, and a copy of a member comes near that.
  return { gram, raised: gram.diagonal, declared: { monotone: ridge >= 1, nonNegative: ridge >= 1 } };
}

function fromKernel(kernel: DenseMatrix, ridge: number): Source {
  const { L, raised, declared } = examine(plugin, kernel, ridge);
  if (declared.gamma !== 1)
    invalid(plugin, ['ridge'], 'the kernel is singular, so that some sets are worth −∞: set this higher');
  return { gram: storedGram(L, Float64Array.from(L.diag())), raised, declared };
}

function logDeterminantOf(gram: Gram, items: readonly number[]): number {
  checkSetSize(plugin, items.length);
  const factor = new GramFactor();
  const products = new Float64Array(items.length);
  items.forEach((item, size) => {
    for (let place = 0; place < size; place++) products[place] = gram.entry(items[place], item);
    products[size] = gram.diagonal[item];
    if (!factor.add(products, 0)) refuseRounding(plugin);
  });
  return factor.logDeterminant();
}

/**
 * The multilinear extension of ln det(K_S + ridge·I), which is submodular, and as a rule neither monotone nor
 * non-negative. The extension has no closed form, so it is estimated between the sets. `source` is a seed or a stream,
 * for the estimates.
 */
export function logDeterminant(input: LogDeterminantOptions, source: Random | number = 0): Differentiable {
  const { features, kernel, metric, ridge, labels } = parseOptions(options, input, plugin);
  if (kernel) checkNoFeatureSettings(plugin, { metric });
  const { gram, raised, declared } = features
    ? fromFeatures(features, ridge, labels)
    : fromKernel(kernel as DenseMatrix, ridge);
  const { length: dimension } = gram.diagonal;
  const random = typeof source === 'number' ? createRandom(source) : source;
  const setValue = (items: readonly number[]): number => logDeterminantOf(gram, items);
  const track = (): LazyDeterminant => new LazyDeterminant(plugin, gram);

  function value(x: Vector): number {
    const fractional = countFractional(x);
    if (fractional === 0 || dimension <= EXACT_UP_TO) return exactValue(setValue, x);
    const size = x.reduce((total, share) => total + share);
    const samples = Math.min(SAMPLES.most, Math.ceil(SAMPLES.work / (10 * dimension + size ** 2 * (size + gram.work))));
    // A split starts afresh each time, so the same point gives the same value.
    return 2 ** fractional <= samples
      ? exactValue(setValue, x)
      : sampledValue(setValue, x, samples, random.split('value'));
  }
  /** Every marginal at one drawn set. */
  function sampledGradient(x: Vector, out: Vector): void {
    const items = drawSet(x, random);
    checkSetSize(plugin, items.length);
    const tracker = track();
    for (const item of items) tracker.add(item);
    for (let item = 0; item < dimension; item++) out[item] = tracker.marginal(item);
  }

  const estimated = dimension > EXACT_UP_TO;
  const gradient = estimated ? sampledGradient : (x: Vector, out: Vector) => exactGradient(setValue, x, out);
  return {
    ...checked(plugin, { dimension, value, gradient }),
    ...labelled(plugin, labels, dimension),
    ...declared,
    gamma: 1,
    multilinear: true,
    estimated,
    size: dimension * (gram.work + 100),
    track,
    concaveRelaxation: ({ effort }) =>
      factorizationRelaxation({ ...gram, diagonal: raised }, value, MOST_ITEMS * Math.cbrt(Math.min(1, effort))),
  };
}

export const logDeterminantPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'How much the chosen items differ: ln det of their cosines, or of a kernel, with a ridge.',
  options,
  create: (given, context) => logDeterminant(given, context.random),
});
