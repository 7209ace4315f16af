import { DrsubError, definePlugin, isDrsubError, parseOptions, slot } from '@drsub/core';
import type { Bounds, Constraint, ReadyMade } from '@drsub/core';
import { boundsOf, diameterOf } from '@drsub/core/derive';
import { overlay, readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { boxOf } from '../box.ts';
import { checked } from '../checked.ts';
import { familyOfSets, relaxationOf } from '../family.ts';
import { refuseEmpty, unlimited } from '../options.ts';
import { packing } from '../packing/packing.ts';
import { polytopeWith } from '../polytope/polytope.ts';
import { listRows, packRows, type Row } from '../rows.ts';
import { iterated } from './iterated.ts';
import { commonRules } from './rules.ts';

const NAME = 'intersection';

const options = z.strictObject({
  constraints: z.array(slot('constraint')).min(1).describe('The sets that a point must lie in.'),
  tolerance: z
    .number()
    .min(1e-9)
    .max(0.1)
    .default(1e-6)
    .describe('The error allowed, as a share of the diameter, where the sets are not all polytopes.'),
});

/** The options of `intersection`. */
export type IntersectionOptions = ReadyMade<z.input<typeof options>>;

/** The points in every set. Sets that list their rows merge into one exact set; any others are met by iteration. */
export function intersection(input: IntersectionOptions): Constraint {
  return intersect(input, unlimited);
}

function intersect(input: IntersectionOptions, checkpoint: () => void): Constraint {
  const given = parseOptions(options, input, NAME);
  const sets = given.constraints.map((set, k) => readyMade<'constraint'>(set, NAME, ['constraints', k]));
  const odd = sets.findIndex(({ dimension }) => dimension !== sets[0].dimension);
  if (odd >= 0) {
    const message = `has dimension ${sets[odd].dimension}, but set 0 has ${sets[0].dimension}`;
    throw new DrsubError({ code: 'size-mismatch', plugin: NAME, path: ['constraints', odd], message });
  }
  if (sets.length === 1) return sets[0];
  if (sets.some((set) => set.setsOnly)) return commonFamily(sets, given.tolerance, checkpoint);
  const bounds = commonBounds(sets);
  const linear = sets.filter((set) => set.rows !== undefined);
  const others = sets.filter((set) => set.rows === undefined);
  const joined = linear.length > 1 ? merged(linear, bounds, checkpoint) : undefined;
  const members = joined ? [joined.set, ...others] : [...linear, ...others];
  const whole =
    members.length === 1
      ? members[0]
      : iterated(
          members.map((set) => polling(set, checkpoint)),
          bounds,
          given.tolerance,
        );
  const downClosed = whole.downClosed === true || sets.every((set) => set.downClosed);
  const matroid = joined?.matroid === true && others.length === 0;
  return checked(NAME, overlay(whole, { downClosed, sets: { ...commonRules(sets), matroid } }));
}

/** Every round of the iteration projects on each member, so this puts a checkpoint in all its loops. */
const polling = (set: Constraint, checkpoint: () => void): Constraint =>
  overlay(set, {
    project(y, out, warm) {
      checkpoint();
      set.project(y, out, warm);
    },
  });

function commonFamily(sets: readonly Constraint[], tolerance: number, checkpoint: () => void): Constraint {
  const rules = commonRules(sets);
  const builder = rules.build();
  for (const item of rules.required ?? []) {
    if (!builder.fits(item)) refuseEmpty(NAME, ['constraints'], `item ${item} is required, but does not fit`);
    builder.add(item);
  }
  // The unit box of a plain set constraint cuts off no corner, and meeting it could only cost the others their structure.
  const limiting = sets.map(relaxationOf).filter((set, k) => !sets[k].setsOnly || !isUnitBox(set));
  const constraints = limiting.length > 0 ? limiting : [relaxationOf(sets[0])];
  return familyOfSets(rules, intersect({ constraints, tolerance }, checkpoint));
}

const isUnitBox = ({ sets }: Constraint): boolean => sets?.matroid === true && sets.partition?.limits.length === 0;

function commonBounds(sets: readonly Constraint[]): Bounds {
  const { lower, upper } = sets.map(boundsOf).reduce((a, b) => ({
    lower: a.lower.map((least, i) => Math.max(least, b.lower[i])),
    upper: a.upper.map((most, i) => Math.min(most, b.upper[i])),
  }));
  const i = lower.findIndex((least, j) => least > upper[j]);
  if (i >= 0)
    refuseEmpty(NAME, ['constraints'], `coordinate ${i} must be at least ${lower[i]} and at most ${upper[i]}`);
  return { lower, upper };
}

function merged(
  sets: readonly Constraint[],
  bounds: Bounds,
  checkpoint: () => void,
): { set: Constraint; matroid?: boolean } {
  const rows = sets.flatMap((set) => (set.rows ? listRows(set.rows()) : []));
  if (rows.length === 0) {
    const set = boxOf(bounds);
    return { set, matroid: set.sets?.matroid };
  }
  const diameter = (): number => sets.reduce((least, set) => Math.min(least, diameterOf(set)), Infinity);
  return packing(rows, bounds, diameter) ?? { set: asPolytope(rows, bounds, checkpoint) };
}

function asPolytope(rows: readonly Row[], bounds: Bounds, checkpoint: () => void): Constraint {
  const dimension = bounds.lower.length;
  try {
    return polytopeWith({ ...packRows(dimension, rows), ...bounds, dimension }, checkpoint);
  } catch (error) {
    // The polytope would name rows and options that the user never wrote.
    if (!isDrsubError(error)) throw error;
    if (error.code === 'empty-set') refuseEmpty(NAME, ['constraints'], 'the sets have no point in common');
    const message = `as one polytope: ${error.issues[0].message}`;
    throw new DrsubError({ code: error.code, plugin: NAME, path: ['constraints'], message }, { cause: error });
  }
}

export const intersectionPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'The points that lie in all of several sets.',
  options,
  create: (given, context) =>
    intersect(
      { ...given, constraints: given.constraints.map((set) => context.resolve('constraint', set)) },
      context.checkpoint,
    ),
});
