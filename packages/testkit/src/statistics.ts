import type { Vector } from '@drsub/core';
import { vectorOf } from './draws.ts';
import type { Verdict } from './property.ts';
import { show } from './report.ts';

/** A normal mean strays this many standard errors once in 10¹¹ times, which leaves room for skew and many tests. */
export const CERTAIN = 7;
const SUSPICIOUS = 2.5;
const FIRST_DRAWS = 10_000;
const MOST_DRAWS = 160_000;

/** The running mean of a random vector, by Welford's method. */
export class Mean {
  readonly value: Vector;
  count = 0;
  readonly #squares: Vector;
  readonly #draw: (out: Vector) => void;

  constructor(length: number, draw: (out: Vector) => void) {
    this.value = new Float64Array(length);
    this.#squares = new Float64Array(length);
    this.#draw = draw;
  }

  extendTo(count: number): this {
    const out = new Float64Array(this.value.length);
    while (this.count < count) {
      this.#draw(out);
      this.count++;
      for (let i = 0; i < out.length; i++) {
        const step = out[i] - this.value[i];
        this.value[i] += step / this.count;
        this.#squares[i] += step * (out[i] - this.value[i]);
      }
    }
    return this;
  }

  standardErrors(): Vector {
    return vectorOf(this.value.length, (i) => Math.sqrt(this.#squares[i]) / this.count);
  }
}

interface Claim {
  readonly target: Vector;
  /** The error that rounding may cause. */
  readonly slack: number;
  /** Whether the target is only an upper bound. */
  readonly atMost?: boolean;
  readonly draws?: number;
  label(i: number): string;
}

/** Tests a claim about a mean. It draws more for as long as the mean looks wrong but is not yet certain to be. */
export function hasMean(draw: (out: Vector) => void, claim: Claim): Verdict {
  const { target, slack, atMost, draws = FIRST_DRAWS } = claim;
  const mean = new Mean(target.length, draw);
  for (let count = draws; count <= MOST_DRAWS; count *= 4) {
    const errors = mean.extendTo(count).standardErrors();
    const excess = mean.value.map((value, i) => (atMost ? value - target[i] : Math.abs(value - target[i])) - slack);
    const beyond = (limit: number): number => excess.findIndex((amount, i) => !(amount <= limit * errors[i]));
    if (beyond(SUSPICIOUS) < 0) break;
    const i = beyond(CERTAIN);
    // Only the longest run convicts: a short one may have missed a rare draw that balances the rest.
    if (i < 0 || count * 4 <= MOST_DRAWS) continue;
    return {
      expected: `the mean of ${claim.label(i)} is ${atMost ? 'at most ' : ''}${show(target[i])}`,
      found: `${show(mean.value[i])} ± ${Number(errors[i].toPrecision(2))} over ${count} draws`,
    };
  }
  return 'holds';
}
