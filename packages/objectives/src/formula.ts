import type { ConcaveRelaxation, Objective, Terms, Vector } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';

/** An objective with a gradient in closed form. */
export type Differentiable = Objective & Required<Pick<Objective, 'gradient'>>;

export type Formula = Pick<Differentiable, 'dimension' | 'value' | 'gradient'>;

/** The same formula, refusing vectors of the wrong length: a kernel would read a short one as ending in old data. */
export function checked(plugin: string, formula: Formula): Formula {
  const { dimension } = formula;
  const check = ({ length }: Vector, name: string): void => {
    if (length !== dimension) checkLength(length, dimension, 'one for each coordinate', plugin, [name]);
  };
  return {
    dimension,
    value(x) {
      check(x, 'x');
      return formula.value(x);
    },
    gradient(x, out) {
      check(x, 'x');
      check(out, 'out');
      formula.gradient(x, out);
    },
  };
}

/** The gradient of a sum of terms. */
export function sumOfGradients(terms: Terms): Formula['gradient'] {
  return (x, out) => {
    out.fill(0);
    for (let term = 0; term < terms.count; term++) terms.addGradient(term, x, 1, out);
  };
}

/** A concave function is its own relaxation. */
export const ownRelaxation = (formula: Formula, work: number): ConcaveRelaxation => ({
  work,
  relaxes: (x) => formula.value(x),
  tangent(x, slope) {
    formula.gradient(x, slope);
    return formula.value(x);
  },
});

/** An objective on the unit box that can be widened, from a function that makes it for any box [0, upper]. */
export function widening<Made extends Objective>(plugin: string, dimension: number, on: (upper: Vector) => Made): Made {
  const widen = (upper: Vector): Made => {
    checkLength(upper.length, dimension, 'one for each coordinate', plugin, ['upper']);
    return { ...on(upper), widen };
  };
  return widen(new Float64Array(dimension).fill(1));
}
