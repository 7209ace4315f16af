import type { Random } from '@drsub/core';
import * as z from 'zod';
import { placed } from '../parts/blame.ts';

/** One delay for all rounds, one for each, or a range to draw them from uniformly. A delay past the end is never. */
export type Delays = number | readonly number[] | { readonly min: number; readonly max: number };

const delay = (): z.ZodInt => z.int().min(1);

export const delaysSchema = z.union([
  delay(),
  z.array(delay()),
  z
    .strictObject({ min: delay(), max: delay().max(2 ** 31) })
    .refine(({ min, max }) => min <= max, '"min" is above "max"'),
]);

export function delaysOf(
  delays: z.output<typeof delaysSchema>,
  rounds: number,
  random: Random,
): (round: number) => number {
  if (typeof delays === 'number') return () => delays;
  if (!Array.isArray(delays)) return () => delays.min + random.integer(delays.max - delays.min + 1);
  if (delays.length === rounds) return (round) => delays[round];
  throw placed({
    code: 'size-mismatch',
    path: ['delays'],
    message: `has ${delays.length} entries, but there are ${rounds} rounds`,
  });
}
