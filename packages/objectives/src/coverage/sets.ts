// The options of `coverage`, in the forms that users write.
import type { SparseMatrix, Vector } from '@drsub/core';
import { describeValue, isList, isRecord, readSparse, readVector, reader, refuse } from '@drsub/core/internal';

export type Element = number | string;
export type Lists = readonly ArrayLike<Element>[];
export type WeightsByName = Readonly<Record<string, number>>;

export const setsSchema = reader<Lists | SparseMatrix, Lists | SparseMatrix>(
  (input) => {
    if (isRecord(input) && 'offsets' in input) return readSparse(input);
    if (!Array.isArray(input)) refuse([], `expected a list of elements for each item, got ${describeValue(input)}`);
    for (let item = 0; item < input.length; item++) checkSet(input[item], item);
    return input as Lists;
  },
  { type: 'array', items: { type: 'array', items: { anyOf: [{ type: 'integer', minimum: 0 }, { type: 'string' }] } } },
);

export function checkSet(set: unknown, item: number): void {
  if (!isList(set)) refuse([item], `expected an array of elements, got ${describeValue(set)}`);
  for (let k = 0; k < set.length; k++) {
    const element = set[k];
    if (typeof element === 'string' || (Number.isSafeInteger(element) && (element as number) >= 0)) continue;
    refuse([item, k], `expected text, or a whole number from 0 to 2^53 − 1, got ${describeValue(element)}`);
  }
}

export const weightsSchema = reader<Vector | WeightsByName, ArrayLike<number> | WeightsByName>(
  (input) => {
    if (!isRecord(input)) return readVector(input);
    for (const [name, weight] of Object.entries(input)) {
      if (!Number.isFinite(weight)) refuse([name], `expected a finite number, got ${describeValue(weight)}`);
    }
    return input as WeightsByName;
  },
  {
    anyOf: [
      { type: 'array', items: { type: 'number' } },
      { type: 'object', additionalProperties: { type: 'number' } },
    ],
  },
);
