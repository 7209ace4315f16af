import type { MaximaLessCosts, SparseMatrix, Vector } from '@drsub/core';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/** What one evaluation costs beside its entries: for each row, and once. */
const [ROW_WORK, CALL_WORK] = [16, 500];

/**
 * L(u) = Σᵢ uᵢ + max_y Σⱼ yⱼ (Σᵢ max(0, rᵢⱼ − uᵢ) − cⱼ) + constant, which is at least the optimum for any multipliers
 * u ≥ 0 (Cornuéjols, Fisher and Nemhauser 1977). Each row is in falling order, so an evaluation reads only the
 * utilities above the multipliers.
 */
export class Dual {
  /** In grains where there is one: whole numbers, so that the search takes the same path in any units. */
  readonly utility: SparseMatrix;
  /** What 1 in `utility` is worth to the objective. */
  readonly unit: number;
  /** At the last multipliers: a subgradient of L, the coefficient of each yⱼ, and the entries that were read. */
  readonly subgradient: Vector;
  readonly prices: Vector;
  read = 0;
  /** The sum of each row's largest utility. */
  readonly ceiling: number;
  readonly #credits: Vector;
  readonly #constant: number;
  readonly #work: WorkCounter;

  constructor({ utility, divisor, costs, constant }: MaximaLessCosts, grain: number | undefined, work: WorkCounter) {
    const inGrains =
      grain !== undefined &&
      areMultiples(utility.values, grain * divisor) &&
      areMultiples(costs, grain) &&
      areMultiples([constant], grain);
    this.unit = inGrains ? grain : 1 / divisor;
    const step = this.unit * divisor;
    const inUnits = (value: number): number => (inGrains ? Math.round(value / grain) : value * divisor);
    this.utility =
      !inGrains || step === 1
        ? utility
        : { ...utility, values: utility.values.map((value) => Math.round(value / step)) };
    this.subgradient = new Float64Array(utility.rows);
    this.prices = new Float64Array(utility.columns);
    this.#credits = costs.map((cost) => -inUnits(cost));
    this.#constant = inUnits(constant);
    this.#work = work;
    this.ceiling = this.largest().reduce((total, value) => total + value, 0);
  }

  /** Each row's largest utility. */
  largest(): Vector {
    const { offsets, values } = this.utility;
    return this.subgradient.map((_, row) => (offsets[row] < offsets[row + 1] ? values[offsets[row]] : 0));
  }

  /** Each row's expected maximum under x. */
  multipliersAt(x: Vector): Vector {
    const { offsets, indices, values } = this.utility;
    return this.subgradient.map((_, row) => {
      let expected = 0;
      for (let k = offsets[row], missed = 1; k < offsets[row + 1] && missed > 0; k++) {
        expected += missed * Math.max(0, x[indices[k]]) * values[k];
        missed *= 1 - x[indices[k]];
      }
      return expected;
    });
  }

  /** L(u) over a domain, with its allowance for rounding. `core` has at least the items that are not fixed out. */
  evaluate(multipliers: Vector, core: SparseMatrix, domain: Domain): number {
    const { rows, offsets, indices, values } = core;
    const { prices, subgradient } = this;
    prices.set(this.#credits);
    let total = 0;
    let read = 0;
    for (let row = 0; row < rows; row++) {
      const multiplier = multipliers[row];
      let k = offsets[row];
      for (const end = offsets[row + 1]; k < end && values[k] > multiplier; k++)
        prices[indices[k]] += values[k] - multiplier;
      // The row's end is kept for the second pass.
      subgradient[row] = k;
      read += k - offsets[row];
      total += multiplier;
    }
    const maximum = domain.maximize(prices);
    const { vertex } = domain;
    for (let row = 0; row < rows; row++) {
      let served = 0;
      for (let k = offsets[row], end = subgradient[row] | 0; k < end; k++) served += vertex[indices[k]];
      subgradient[row] = 1 - served;
    }
    this.read = read;
    this.#work.done += 2 * read + ROW_WORK * rows + prices.length + CALL_WORK;
    if (maximum === -Infinity) return maximum;
    let magnitude = total + Math.abs(maximum) + Math.abs(this.#constant) + this.ceiling;
    for (let item = 0; item < vertex.length; item++) magnitude += 2 * Math.abs(vertex[item] * this.#credits[item]);
    return total + maximum + this.#constant + (rows + 32) * Number.EPSILON * magnitude;
  }
}

function areMultiples(values: ArrayLike<number>, step: number): boolean {
  for (let k = 0; k < values.length; k++) {
    const count = values[k] / step;
    if (Math.abs(count - Math.round(count)) > 1e-8) return false;
  }
  return true;
}
