import type { Guarantee, Transform, Vector } from '@drsub/core';
import * as z from 'zod';
import { gaussLegendre } from './gauss-legendre.ts';

/** A weight w(z) on [0, 1], with the point for z at position reach·z on the ray. */
export interface Weighting {
  readonly reach: number;
  weight(z: number): number;
  /** The z below which a share u of the draws lies. */
  quantile(u: number): number;
  /** What a draw at z stands for: w(z) over the density of the draws. It is ∫w wherever they follow w itself. */
  mass(z: number): number;
}

/** Beyond this many nodes a rule is repeated, not refined: finding nodes takes quadratic time. */
export const MOST_NODES = 256;

export const estimateOptions = {
  estimate: z
    .enum(['sampled', 'stratified', 'quadrature'])
    .default('sampled')
    .describe(
      'How a batch covers the ray: independent draws, one draw from each equal share, or Gauss-Legendre nodes, which are slightly biased and so carry no guarantee.',
    ),
  nodes: z
    .int()
    .min(1)
    .max(MOST_NODES)
    .default(8)
    .describe('For quadrature, the fewest nodes; a larger batch gives more.'),
};

type Estimate = z.output<z.ZodObject<typeof estimateOptions>>;

/** The part of a transform that turns a weighting into points, with the guarantees if their mean is exactly ∇F. */
export function estimator(
  weighting: Weighting,
  guarantees: readonly Guarantee[],
  { estimate, nodes }: Estimate,
): Pick<Transform, 'sample' | 'quadrature' | 'minimumBatch' | 'guarantees'> {
  const quadrature = quadratureOf(weighting);
  if (estimate === 'quadrature') {
    return { quadrature, minimumBatch: nodes, sample: (_random, positions, weights) => quadrature(positions, weights) };
  }
  return {
    quadrature,
    guarantees,
    sample(random, positions, weights) {
      const count = positions.length;
      for (let i = 0; i < count; i++) {
        const u = estimate === 'stratified' ? (i + random.uniform()) / count : random.uniform();
        const drawn = Math.min(1, Math.max(0, weighting.quantile(u)));
        positions[i] = weighting.reach * drawn;
        weights[i] = weighting.mass(drawn) / count;
      }
    },
  };
}

function quadratureOf(weighting: Weighting): (positions: Vector, weights: Vector) => void {
  let nodes = new Float64Array(0);
  let shares = new Float64Array(0);
  return (positions, weights) => {
    const count = positions.length;
    const distinct = Math.min(count, MOST_NODES);
    if (nodes.length !== distinct) {
      nodes = new Float64Array(distinct);
      shares = new Float64Array(distinct);
      gaussLegendre(nodes, shares);
      for (let i = 0; i < distinct; i++) shares[i] *= weighting.weight(nodes[i]);
    }
    for (let i = 0; i < count; i++) {
      const node = i % distinct;
      positions[i] = weighting.reach * nodes[node];
      weights[i] = shares[node] / Math.ceil((count - node) / distinct);
    }
  };
}
