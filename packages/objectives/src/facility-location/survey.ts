import type { Vector } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { grainOfWhole } from '@drsub/core/internal';
import type { Cells } from '@drsub/kernels';

/** What one pass over the utilities shows. */
export interface Survey {
  readonly negative: boolean;
  readonly nonZeros: number;
  readonly largest: number;
  /** Whether all are whole numbers below 2³¹ in size. */
  readonly whole: boolean;
}

export function survey(values: Vector): Survey {
  let negative = false;
  let nonZeros = 0;
  let largest = 0;
  let whole = true;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (value < 0) negative = true;
    if (value !== 0) nonZeros++;
    if (value > largest) largest = value;
    if (value !== (value | 0)) whole = false;
  }
  return { negative, nonZeros, largest, whole };
}

/** `grainOf`, without a pass to learn what is known already. Narrow cells hold whole numbers only. */
export const grainWithin = (values: Cells, whole: boolean): number | undefined =>
  whole ? grainOfWhole(values) : grainOf(values as Vector);
