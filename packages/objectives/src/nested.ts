// Core's schemas, for a reader that accepts one of them among other forms.
import { DrsubError, schemas, type SparseMatrix, type Vector } from '@drsub/core';
import { checkOptions } from '@drsub/core/internal';
import type * as z from 'zod';

function read<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const { value, issues } = checkOptions(schema, input, {});
  if (issues.length > 0) throw new DrsubError(issues);
  return value as Output;
}

export const readSparse = (input: unknown): SparseMatrix => read(schemas.sparseMatrix(), input);

export const readVector = (input: unknown): Vector => read(schemas.vector(), input);
