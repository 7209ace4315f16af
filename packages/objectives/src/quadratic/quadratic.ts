import { DrsubError, definePlugin, parseOptions, schemas, type Vector } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import * as z from 'zod';
import { checked, widening, type Differentiable, type Formula } from '../formula.ts';
import { allowOption, labelled, labelsOption, smooth } from '../inputs.ts';
import { declarationsOn, statisticsOf, type HessianStatistics, type Coefficients } from './declarations.ts';
import { symmetricPart } from './hessian.ts';
import { quadraticRelaxation } from './relaxation.ts';
import { trackQuadratic } from './tracker.ts';

const plugin = 'quadratic';

const options = z.strictObject({
  H: schemas.matrix().describe('A square matrix with no positive entry. Only its symmetric part counts.'),
  h: schemas.vector().describe('The linear term.'),
  c: z.number().default(0).describe('The constant term.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('positive entries of H'),
});

/** The options of `quadratic`. */
export type QuadraticOptions = z.input<typeof options>;

type Matrix = z.output<typeof options>['H'];

/** ½xᵀHx + hᵀx + c. A sparse H stays sparse. It is the objective of Appendix G. */
export function quadratic(input: QuadraticOptions): Differentiable {
  const { H, h, c, labels, allowNonSubmodular } = parseOptions(options, input, plugin);
  const coefficients = coefficientsOf(plugin, H, h, c);
  const found = statisticsOf(coefficients.H, h.length);
  if (found.positive && !allowNonSubmodular) refusePositive(found.positive, H);
  const formula = { ...formulaOf(plugin, coefficients), ...labelled(plugin, labels, h.length) };
  return widening(plugin, h.length, (upper) => onBox(coefficients, found, formula, upper));
}

export function coefficientsOf(name: string, H: Matrix, h: Vector, c: number): Coefficients {
  if (H.rows !== H.columns || H.rows === 0) {
    const message = `must be square, with at least one row, but is ${H.rows} × ${H.columns}`;
    throw new DrsubError({ code: 'size-mismatch', plugin: name, path: ['H'], message });
  }
  checkLength(h.length, H.rows, 'one for each row of H', name, ['h']);
  return { H: symmetricPart(H), h, c };
}

function refusePositive({ row, column, value }: NonNullable<HessianStatistics['positive']>, H: Matrix): never {
  // The mean of two mirrored entries is positive: name the one that makes it so.
  const [i, j] = entry(H, row, column) > 0 ? [row, column] : [column, row];
  const given = entry(H, i, j);
  const mirrored = given === value ? '' : `, and so is its mean with H[${j}][${i}]`;
  const message =
    `${given} is positive${mirrored}, so the function is not DR-submodular. ` +
    'Set allowNonSubmodular to go on with no guarantee.';
  throw new DrsubError({ code: 'not-submodular', plugin, path: ['H', i, j], message });
}

function entry(matrix: Matrix, row: number, column: number): number {
  if (!('offsets' in matrix)) return matrix.values[row * matrix.columns + column];
  const k = matrix.indices.indexOf(column, matrix.offsets[row]);
  return k >= 0 && k < matrix.offsets[row + 1] ? matrix.values[k] : 0;
}

export function formulaOf(name: string, { H, h, c }: Coefficients): Formula {
  const product = new Float64Array(h.length);
  return checked(name, {
    dimension: h.length,
    value(x) {
      H.multiply(x, product);
      let total = 0;
      for (let i = 0; i < h.length; i++) total += x[i] * (product[i] / 2 + h[i]);
      return total + c;
    },
    gradient(x, out) {
      H.multiply(x, out);
      for (let i = 0; i < h.length; i++) out[i] += h[i];
    },
  });
}

export function onBox(
  coefficients: Coefficients,
  found: HessianStatistics,
  formula: Formula,
  upper: Vector,
): Differentiable {
  return {
    ...formula,
    ...declarationsOn(coefficients, upper),
    ...(found.positive ? {} : { gamma: 1 }),
    ...smooth(found.norm),
    // Past the unit box the formula still holds, but it is no longer an average over sets.
    multilinear: found.diagonal.every((value) => value === 0) && upper.every((bound) => bound <= 1),
    size: coefficients.H.values.length,
    concaveRelaxation: (scope) => quadraticRelaxation(() => coefficients, formula.value, scope),
    track: () => trackQuadratic(coefficients, found.diagonal),
  };
}

export const quadraticPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: '½xᵀHx + hᵀx + c, where H has no positive entry.',
  options,
  create: quadratic,
});
