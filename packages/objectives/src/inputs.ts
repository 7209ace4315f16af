// Options and checks that several objectives share.
import {
  DrsubError,
  schemas,
  type DenseMatrix,
  type Objective,
  type Path,
  type SparseMatrix,
  type Vector,
} from '@drsub/core';
import { MAX_DIMENSION, checkLength } from '@drsub/core/internal';
import { transpose } from '@drsub/core/vector';
import * as z from 'zod';

export const labelsOption = schemas.labels().optional().describe('A name for each item.');

export const allowOption = (what: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(false).describe(`Accept ${what}, and give up every guarantee.`);

export function labelled(plugin: string, labels: Objective['labels'], items: number): Pick<Objective, 'labels'> {
  if (!labels) return {};
  checkLength(labels.length, items, 'one for each item', plugin, ['labels']);
  return { labels: [...labels] };
}

export function invalid(plugin: string, path: Path, message: string): never {
  throw new DrsubError({ code: 'invalid-input', plugin, path, message });
}

export function notSubmodular(plugin: string, path: Path, cause: string): never {
  const message = `${cause}. Set allowNonSubmodular to go on with no guarantee.`;
  throw new DrsubError({ code: 'not-submodular', plugin, path, message });
}

export function firstNegative(values: Vector): number {
  for (let k = 0; k < values.length; k++) if (values[k] < 0) return k;
  return -1;
}

/** Whether no weight is negative. One that is gets refused, unless that is `allowed`. */
export function checkSigns(plugin: string, weights: Vector, allowed: boolean, pathOf = weightPath): boolean {
  const k = firstNegative(weights);
  if (k < 0 || allowed) return k < 0;
  notSubmodular(plugin, pathOf(k), `${weights[k]} is negative, so the function may not be submodular`);
}

const weightPath = (k: number): Path => ['weights', k];

/** The row and column of the k-th stored entry. */
export const placeOf = (matrix: DenseMatrix | SparseMatrix, k: number): [number, number] =>
  'offsets' in matrix
    ? [matrix.offsets.findIndex((start) => start > k) - 1, matrix.indices[k]]
    : [Math.floor(k / matrix.columns), k % matrix.columns];

interface EntryRule {
  readonly holds: (entry: number) => boolean;
  readonly expected: string;
}

/** Checks a matrix with a row for each item, and returns its transpose, which shares no memory with it. */
export function byColumn(plugin: string, option: string, matrix: SparseMatrix, rule: EntryRule): SparseMatrix {
  checkItems(plugin, option, matrix.rows);
  const bad = matrix.values.findIndex((entry) => !rule.holds(entry));
  if (bad >= 0)
    invalid(plugin, [option, ...placeOf(matrix, bad)], `must be ${rule.expected}, got ${matrix.values[bad]}`);
  return transpose(matrix);
}

export function checkItems(plugin: string, option: string, items: number): void {
  if (items === 0) invalid(plugin, [option], 'needs at least one item');
  if (items <= MAX_DIMENSION) return;
  throw new DrsubError({ code: 'too-large', plugin, path: [option], message: `has more than ${MAX_DIMENSION} items` });
}

/** The given weights, or 1 for `each` of so many. */
export function weightsFor(plugin: string, weights: Vector | undefined, count: number, each: string): Vector {
  if (weights) checkLength(weights.length, count, `one for each ${each}`, plugin, ['weights']);
  return weights ?? new Float64Array(count).fill(1);
}

/** What a weighted sum of rising DR-submodular terms, each 0 at 0, declares. A negative weight voids it all. */
export const rising = (sound: boolean): Pick<Objective, 'monotone' | 'nonNegative' | 'gamma'> =>
  sound ? { monotone: true, nonNegative: true, gamma: 1 } : { monotone: false, nonNegative: false };

/** A bound that has overflowed says nothing. */
export const smooth = (smoothness: number): Pick<Objective, 'smoothness'> =>
  Number.isFinite(smoothness) ? { smoothness } : {};

type OneOf<Name extends string> = { [One in Name]: Record<One, object> }[Name];

/**
 * Refuses all but exactly one of some options. It tells the compiler too, which would otherwise offer the plugin's bare
 * name as an objective, and could then no longer infer the argument of a ready-made objective's `value`.
 */
export const needingOneOf = <Schema extends z.ZodObject, Name extends string>(
  names: readonly Name[],
  schema: Schema,
): Schema & z.ZodType<OneOf<Name>, OneOf<Name>> =>
  schema.superRefine((given: Record<string, unknown>, context) => {
    const fault = (name: Name, message: string): void => context.addIssue({ code: 'custom', path: [name], message });
    const [first, ...others] = names;
    const found = names.filter((name) => given[name] !== undefined);
    if (found.length === 0)
      fault(first, `this is required, unless ${others.map((name) => `"${name}"`).join(' or ')} is given`);
    if (found.length > 1) fault(found[1], `give this or "${found[0]}", not both`);
  }) as never;
