import { definePlugin, parseOptions, schemas, type Vector } from '@drsub/core';
import * as z from 'zod';
import { widening, type Differentiable } from '../formula.ts';
import { allowOption, labelled, labelsOption, notSubmodular } from '../inputs.ts';
import { statisticsOf, type Coefficients } from './declarations.ts';
import { formulaOf, onBox, coefficientsOf } from './quadratic.ts';

const plugin = 'weak-quadratic';

const options = z.strictObject({
  H: schemas.matrix().describe('A square matrix: positive for complements, and negative for substitutes.'),
  h: schemas.vector().describe('The linear term, large enough to keep every slope positive.'),
  c: z.number().default(0).describe('The constant term.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('data for which no γ holds'),
});

/** The options of `weakQuadratic`. */
export type WeakQuadraticOptions = z.input<typeof options>;

/** A monotone ½xᵀHx + hᵀx + c where H has entries of either sign, with the largest γ that holds. */
export function weakQuadratic(input: WeakQuadraticOptions): Differentiable {
  const { H, h, c, labels, allowNonSubmodular } = parseOptions(options, input, plugin);
  const coefficients = coefficientsOf(plugin, H, h, c);
  const found = statisticsOf(coefficients.H, h.length);
  const formula = { ...formulaOf(plugin, coefficients), ...labelled(plugin, labels, h.length) };
  return widening(plugin, h.length, (upper) => {
    const plain = onBox(coefficients, found, formula, upper);
    if (!found.positive) return plain;
    const ratios = ratiosOn(coefficients, upper);
    const row = ratios.findIndex((ratio) => !(ratio > 0));
    if (row < 0) return { ...plain, gamma: ratios.reduce((least, ratio) => Math.min(least, ratio)) };
    if (allowNonSubmodular) return plain;
    notSubmodular(plugin, ['h', row], `${h[row]} is too small to keep this slope positive on the box, so no γ holds`);
  });
}

/**
 * For each i, the least ∂_i f(x)/∂_i f(y) over x ≤ y in [0, u]; 0 if there is no positive one. It is reached where x
 * holds all the substitutes of i, and y its complements too.
 */
function ratiosOn({ H, h }: Coefficients, upper: Vector): Vector {
  return h.map((start, row) => {
    let pull = 0;
    let push = 0;
    for (let k = H.start(row), end = H.start(row + 1); k < end; k++) {
      const change = H.values[k] * upper[H.column(row, k)];
      if (change < 0) pull -= change;
      else push += change;
    }
    const least = start - pull;
    if (least < 0) return 0;
    return push === 0 ? 1 : least / (least + push);
  });
}

export const weakQuadraticPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'A monotone quadratic with complements, which is only γ-weakly DR-submodular; it works out its γ.',
  options,
  create: weakQuadratic,
});
