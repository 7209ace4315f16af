import { definePlugin, parseOptions, schemas, type Objective, type SparseMatrix, type Vector } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';
import { invalid, labelsOption } from '../inputs.ts';
import { bestOfEachRow, chancesOfBest, rankedTable } from './ranked-table.ts';
import { checkTable, twoSided } from './two-sided.ts';

const plugin = 'convex-facility-location';

const options = z.strictObject({
  blocks: schemas.denseMatrix().describe('Where the minimiser starts: a row mᵢ for each item.'),
  weights: schemas.denseMatrix().describe('wᵢⱼ: a row and a column for each item.'),
  lambda: z.number().min(0).default(1).describe('λ, the weight of the term that keeps the blocks from 0.'),
  labels: labelsOption,
});

/** The options of `convexFacilityLocation`. */
export type ConvexFacilityLocationOptions = z.input<typeof options>;

/**
 * f(m, S) = Σᵢ max_{j∈S} wᵢⱼ⟨mᵢ, mⱼ⟩ + λ/Σᵢ‖mᵢ‖². For all its published name it is not convex in m, and it is
 * submodular only where no term is negative. It is the first experiment of Section 5.3.
 */
export function convexFacilityLocation(input: ConvexFacilityLocationOptions): Objective {
  const { blocks, weights, lambda, labels } = parseOptions(options, input, plugin);
  checkTable(plugin, 'blocks', blocks);
  const { rows: n, columns: width } = blocks;
  checkLength(weights.rows, n, 'a row for each block', plugin, ['weights']);
  checkLength(weights.columns, n, 'a column for each block', plugin, ['weights', 0]);
  const [start, w] = [blocks.values.slice(), weights.values.slice()];
  const barrier = (m: Vector): number => (lambda === 0 ? 0 : lambda / dot(m, m));
  if (barrier(start) === Infinity) invalid(plugin, ['blocks'], 'must not all be 0, where λ/Σ‖mᵢ‖² is infinite');

  const table = new Float64Array(n * n);
  const rankAt = (m: Vector): SparseMatrix => {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let product = 0;
        for (let c = 0; c < width; c++) product += m[i * width + c] * m[j * width + c];
        table[i * n + j] = w[i * n + j] * product;
        table[j * n + i] = w[j * n + i] * product;
      }
    }
    return rankedTable({ rows: n, columns: n, values: table });
  };
  const chances = new Float64Array(n * n);
  const gradient = (m: Vector, x: Vector, out: Vector): void => {
    // A projected step can land on the pole, where there is no gradient and every way is down: lead back to the start.
    const from = barrier(m) === Infinity ? start : m;
    const pull = lambda === 0 ? 0 : (-2 * barrier(from)) / dot(from, from);
    for (let k = 0; k < out.length; k++) out[k] = pull * from[k];
    chancesOfBest(rankAt(m), x, chances);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const share = chances[i * n + j] * w[i * n + j] + chances[j * n + i] * w[j * n + i];
        for (let c = 0; c < width; c++) out[i * width + c] += share * m[j * width + c];
      }
    }
  };
  return twoSided(plugin, { start, at: (m) => bestOfEachRow(plugin, rankAt(m), 1, barrier(m)), gradient }, labels);
}

export const convexFacilityLocationPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'Facility location in which a minimiser moves the vectors whose inner products are the utilities.',
  options,
  create: convexFacilityLocation,
});
