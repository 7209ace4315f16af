// Σ_i Σ_{j∈S} s_ij − λ·Σ_{i,j∈S} s_ij (Lin and Bilmes, 2010). At λ = 1 it is the cut. As x_j² = x_j on sets, its
// multilinear extension is a quadratic with no diagonal.
import { DrsubError, type Vector } from '@drsub/core';
import { Sums, forEachEntry } from '@drsub/core/internal';
import type { Differentiable } from '../formula.ts';
import { invalid, notSubmodular } from '../inputs.ts';
import { statisticsOf } from '../quadratic/declarations.ts';
import { symmetricPart } from '../quadratic/hessian.ts';
import { formulaOf, onBox } from '../quadratic/quadratic.ts';
import { negativeIn, type Matrix } from '../similarities.ts';

export function similarityCut(
  plugin: string,
  similarity: Matrix,
  lambda: number,
  allowNegative: boolean,
): Differentiable {
  const { rows: items, columns } = similarity;
  if (items !== columns) {
    const message = `must be square, with a row and a column for each item, but is ${items} × ${columns}`;
    throw new DrsubError({ code: 'size-mismatch', plugin, path: ['similarity'], message });
  }
  const negative = negativeIn(similarity);
  if (negative && !allowNegative)
    notSubmodular(plugin, negative.path, `${negative.value} is negative, so the function may not be submodular`);

  const singles = new Sums(items);
  forEachEntry(similarity, (value, row, item) => singles.add(item, row === item ? (1 - lambda) * value : value));
  const h: Vector = new Float64Array(items).map((_, item) => singles.get(item));
  const H = symmetricPart(similarity);
  for (let row = 0, k = 0; row < items; row++) {
    for (const end = H.start(row + 1); k < end; k++) H.values[k] *= H.column(row, k) === row ? 0 : -2 * lambda;
  }
  const [coefficients, found] = [{ H, h, c: 0 }, statisticsOf(H, items)];
  if (!Number.isFinite(found.norm) || !h.every(Number.isFinite))
    invalid(plugin, ['similarity'], 'its totals overflow: use a larger unit');
  return onBox(coefficients, found, formulaOf(plugin, coefficients), new Float64Array(items).fill(1));
}
