import { DrsubError, definePlugin, parseOptions, schemas, type Transform } from '@drsub/core';
import { describeValue } from '@drsub/core/internal';
import * as z from 'zod';
import { estimateOptions, estimator, type Weighting } from './estimates.ts';

type Weight = (z: number) => number;

const share = (): z.ZodDefault<z.ZodNumber> => z.number().gt(0).max(1).default(1);

const options = z.strictObject({
  weight: z
    .union([z.array(z.number().min(0)).min(2).max(100_000), schemas.callback<Weight>()])
    .describe('w(z) ≥ 0 on [0, 1]: a function, or its values at evenly spaced points, joined by lines.'),
  reach: share().describe('The gradient for z is taken at position reach·z on the ray.'),
  anchor: z.enum(['origin', 'lowest-point']).default('origin').describe('Where the ray starts.'),
  reported: share().describe('The position on the ray of the point that is reported.'),
  ...estimateOptions,
});

/** The options of `weighted`. */
export type WeightedOptions = z.input<typeof options>;

const CELLS = 256;
/** The share of draws spread evenly, so that weight which lies between the cells' midpoints is still reached. */
const EVEN = 0.01;

function refuse(message: string): never {
  throw new DrsubError({ code: 'invalid-input', plugin: 'weighted', path: ['weight'], message });
}

function joinedByLines(table: readonly number[]): Weight {
  return (z) => {
    const at = z * (table.length - 1);
    const left = Math.min(Math.floor(at), table.length - 2);
    return table[left] + (at - left) * (table[left + 1] - table[left]);
  };
}

/** Draws follow a staircase near w, and each is weighted by w over its step. The mean is exact, however rough the fit. */
function weightingOf(given: Weight, reach: number): Weighting {
  const weight: Weight = (z) => {
    const w = given(z);
    return Number.isFinite(w) && w >= 0
      ? w
      : refuse(`w(${z}) must be a finite number of at least 0, got ${describeValue(w)}`);
  };
  const heights = Float64Array.from({ length: CELLS }, (_, cell) => weight((cell + 1 / 2) / CELLS));
  const mean = heights.reduce((total, height) => total + height / CELLS, 0);
  if (mean === 0) refuse(`w is 0 at all ${CELLS} points that were tried, so there is nothing to climb`);
  const density = heights.map((height) => EVEN + ((1 - EVEN) * height) / mean);
  const below = new Float64Array(CELLS);
  for (let cell = 1; cell < CELLS; cell++) below[cell] = below[cell - 1] + density[cell - 1] / CELLS;
  return {
    reach,
    weight,
    mass: (z) => weight(z) / density[Math.min(CELLS - 1, Math.floor(z * CELLS))],
    quantile(u) {
      let cell = 0;
      for (let stride = CELLS / 2; stride >= 1; stride /= 2) if (below[cell + stride] <= u) cell += stride;
      return cell / CELLS + (u - below[cell]) / density[cell];
    },
  };
}

/** ∇F(x) = ∫ w(z) ∇f(anchor + reach·z·(x − anchor)) dz, for a weight of your own. It claims no guarantee. */
export function weighted(input: WeightedOptions): Transform {
  const { weight, reach, anchor, reported, ...estimate } = parseOptions(options, input, 'weighted');
  const weighting = weightingOf(typeof weight === 'function' ? weight : joinedByLines(weight), reach);
  return { ...estimator(weighting, [], estimate), anchor, reported };
}

export const weightedPlugin = definePlugin({
  kind: 'transform',
  name: 'weighted',
  description: 'Averages the gradient along the ray with a weight function of your own.',
  options,
  create: weighted,
});
