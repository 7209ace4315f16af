import { DrsubError, type Constraint } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import * as z from 'zod';

export const fromOption = z
  .array(z.int().min(0))
  .optional()
  .describe('The indices of a feasible set to start from, in place of the empty one.');

export function checkFrom(from: readonly number[] | undefined, constraint: Constraint, plugin: string): void {
  if (!from || isFeasibleSet(constraint, from)) return;
  throw new DrsubError({ code: 'invalid-input', plugin, path: ['from'], message: 'this is not a feasible set' });
}
