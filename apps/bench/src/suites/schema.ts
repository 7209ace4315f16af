// The one form of a suite: the built-in ones and a researcher's file alike. Plugins' options are the runtime's to check.
import { slot } from '@drsub/core';
import * as z from 'zod';
import { claimTestSchema } from '../claims.ts';
import { AXES } from '../model.ts';

export const VERSION = 1;
export const MOST_TRIALS = 10_000;

const text = (): z.ZodString =>
  z.string().refine((line) => line.trim() !== '' && !/\p{Cc}/u.test(line), 'expected one line of text');

/** An id names files, so it must mean the same on every file system. */
const id = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,79}$/, 'use up to 80 lower-case letters, digits, "-" and "_", from a letter or digit')
  .refine((name) => !/^(con|prn|aux|nul|com\d|lpt\d)$/.test(name), 'Windows allows no file of this name');

/** From the dotted path of an option to the values that it takes. */
const sweep = z.record(z.string(), z.array(z.json()).min(1));

const point = z.array(z.number());

export const problemShape = {
  objective: slot('objective').optional(),
  rounds: z.union([z.array(slot('objective')), slot('sequence')]).optional(),
  constraint: slot('constraint').optional(),
  oracle: slot('oracle').optional(),
  start: point.optional(),
  rounding: slot('rounding').optional(),
  /** The method whose run proves the bound on sets. */
  prover: z.union([z.literal(false), slot('algorithm')]).optional(),
  minimizer: z.record(z.string(), z.json()).optional(),
  feedback: z.enum(['full', 'delayed', 'bandit']).optional(),
  delays: z.json().optional(),
  comparator: slot('algorithm').optional(),
};

/** What a method adds to the problem, or puts in place of the problem's own. */
export const partsShape = {
  algorithm: slot('algorithm'),
  transform: slot('transform').optional(),
  oracle: slot('oracle').optional(),
  start: point.optional(),
  rounding: slot('rounding').optional(),
};

const method = z.strictObject({
  label: text().max(200),
  ...partsShape,
  sweep: sweep.optional(),
  note: text().optional(),
  paper: z
    .strictObject({ value: z.number(), seconds: z.number().min(0), relabelled: z.boolean().optional() })
    .optional(),
});

export const suiteSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(VERSION),
  id,
  extends: z.string().optional(),
  paper: z.boolean().optional(),
  description: text().optional(),
  axis: z.enum(AXES).optional(),
  baseline: text().optional(),
  trials: z.int().min(1).max(MOST_TRIALS).optional(),
  seed: z
    .int()
    .min(0)
    .max(2 ** 48)
    .optional(),
  cost: z.number().gt(0).optional(),
  ratings: z.strictObject({ users: z.int().min(1).max(20_000), movies: z.int().min(1).max(500) }).optional(),
  problem: z.strictObject(problemShape).default({}),
  methods: z.array(method).default([]),
  sweep: sweep.optional(),
  claims: z.array(z.strictObject({ text: text(), test: claimTestSchema })).default([]),
  choices: z.array(text()).default([]),
});

export type Declaration = z.input<typeof suiteSchema>;
export type Suite = z.output<typeof suiteSchema>;
export type SuiteProblem = Suite['problem'];
export type SuiteMethod = Suite['methods'][number];
export type Sweep = z.output<typeof sweep>;

export const settingOf = ({ rounds, minimizer }: SuiteProblem): 'offline' | 'online' | 'minimax' =>
  rounds !== undefined ? 'online' : minimizer ? 'minimax' : 'offline';
