// What the objectives that users write as code have in common.
import { DrsubError, schemas, type Objective, type Vector } from '@drsub/core';
import { checkLength, describeValue, isList } from '@drsub/core/internal';
import * as z from 'zod';
import { invalid, labelled, labelsOption } from '../inputs.ts';

export const declaredOptions = {
  dimension: schemas.dimension().describe('The number of items.'),
  monotone: z.boolean().default(false).describe('Your word that the function never falls.'),
  nonNegative: z
    .boolean()
    .optional()
    .describe('Your word that it is never negative. For a monotone function, f(0) settles it.'),
  gamma: z.number().gt(0).max(1).optional().describe('Your word that it is DR-submodular (1), or γ-weakly so.'),
  labels: labelsOption,
};

type Declared = Pick<Objective, 'dimension' | 'monotone' | 'nonNegative' | 'gamma' | 'labels'>;

export function declared(plugin: string, { dimension, monotone, nonNegative, gamma, labels }: Declared): Declared {
  if (gamma !== undefined && gamma < 1 && !monotone) {
    invalid(plugin, ['gamma'], 'a γ below 1 has a meaning only for a monotone function');
  }
  return { dimension, monotone, nonNegative, ...(gamma && { gamma }), ...labelled(plugin, labels, dimension) };
}

export function refuseValue(plugin: string, value: unknown, where: string): never {
  const message = `must return a finite number, but returned ${describeValue(value)} ${where}`;
  throw new DrsubError({ code: 'non-finite', plugin, path: ['value'], message });
}

/** A user's gradient may write into `out`, or return a list instead. */
export function takeGradient(plugin: string, option: string, returned: unknown, out: Vector): void {
  if (!isList(returned)) return;
  checkLength(returned.length, out.length, 'one for each coordinate', plugin, [option]);
  out.set(returned as ArrayLike<number>);
}
