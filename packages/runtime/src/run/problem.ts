import { schemas, slot, type Plugin, type Written } from '@drsub/core';
import { describeValue, isRecord } from '@drsub/core/internal';
import * as z from 'zod';
import { placed } from '../parts/blame.ts';

const VERSION = 1;

/** What to maximise, over what, and how. Each part is a name, a name with options, or a ready-made object. */
export interface Problem<Known extends Plugin = Plugin> {
  /** For an editor. It has no effect. */
  readonly $schema?: string;
  readonly version?: typeof VERSION;
  readonly objective: Written<'objective', Known>;
  /** It takes its dimension from the objective. */
  readonly constraint: Written<'constraint', Known>;
  readonly oracle?: Written<'oracle', Known>;
  /** By default, the one that the algorithm asks for. */
  readonly transform?: Written<'transform', Known>;
  readonly algorithm?: Written<'algorithm', Known>;
  /** Given, the result holds a set of items as well as a point. */
  readonly rounding?: Written<'rounding', Known>;
  /** The bounds to prove; by default every one that applies. An empty list saves their time. */
  readonly bounds?: readonly Written<'bound', Known>[];
  /** Projected onto the constraint, with a warning, if it lies outside. */
  readonly start?: ArrayLike<number>;
  readonly seed?: number;
  /** Makes it a minimax problem: the objective's second argument is chosen from this set, against the best reply. */
  readonly minimizer?: {
    readonly constraint: Written<'constraint', Known>;
    readonly start?: ArrayLike<number>;
    /** The offline method that finds the reply. */
    readonly reply?: Written<'algorithm', Known>;
  };
}

export const minimizerSchema = z.strictObject({
  constraint: slot('constraint'),
  start: schemas.vector().optional(),
  reply: slot('algorithm').optional(),
});

export const problemSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(VERSION, { error: ({ input }) => `expected ${VERSION}, got ${describeValue(input)}` }).optional(),
  objective: slot('objective'),
  constraint: slot('constraint'),
  oracle: slot('oracle').optional(),
  transform: slot('transform').optional(),
  algorithm: slot('algorithm').optional(),
  rounding: slot('rounding').optional(),
  bounds: z.array(slot('bound')).optional(),
  start: schemas.vector().optional(),
  seed: z.int().default(0),
  minimizer: minimizerSchema.optional(),
});

/** Refuses what is no problem of this version at all, where a list of its other faults would only mislead. */
export function checkEnvelope(problem: unknown): void {
  if (!isRecord(problem)) {
    const message = `a problem is an object with an "objective" and a "constraint", got ${describeValue(problem)}`;
    throw placed({ code: 'invalid-input', message });
  }
  if (Number.isInteger(problem.version) && (problem.version as number) > VERSION) {
    const message = `this problem has version ${String(problem.version)}, and this drsub reads up to ${VERSION}: upgrade drsub`;
    throw placed({ code: 'invalid-input', path: ['version'], message });
  }
}
