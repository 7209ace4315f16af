import * as z from 'zod';
import { COSTS } from './model.ts';

const label = z.string().min(1);

/**
 * The form of `Claim.test`: a sentence about one method, judged by the 95% interval of a difference between paired trials.
 *
 * - `{ method: 'A', is: 'better', than: 'B' }`: A ends better than B, in the suite's own sense of better.
 * - `{ method: 'A', measure: 'area', is: 'better', than: ['B', 'C'] }`: A is faster than both.
 * - `{ method: 'A', measure: 'area', after: 60, is: 'about', than: 'B' }`: within 2% of B, on average after step 60.
 * - `{ method: 'A', is: 'better', than: 'B', equal: 'calls' }`: A is ahead when both have made as many oracle calls.
 * - `{ method: 'A', is: 'above', than: 50, times: 0.9 }`: A ends above 0.9 × 50.
 * - `{ method: 'A', measure: 'seconds', is: 'about', than: 'B', times: 0.1, withinFactor: 2 }`: a tenth of B's time.
 */
export const claimTestSchema = z
  .strictObject({
    method: label.describe('The label of the method that the claim is about.'),
    measure: z
      .enum(['final', 'area', 'seconds'])
      .default('final')
      .describe('The last point of the curve, the area under it per step, or the running time.'),
    after: z.int().min(0).optional().describe('With "area": count only the steps after this one.'),
    equal: z.enum(COSTS).optional().describe('With "final": stop both where the cheaper one ends.'),
    is: z
      .enum(['better', 'worse', 'above', 'below', 'about'])
      .describe('"better" and "worse" follow the direction of the suite; fewer seconds are always better.'),
    than: z
      .union([label, z.array(label).min(1), z.number()])
      .describe('Another method, several (the claim must hold against each), or a number.'),
    times: z.number().positive().default(1).describe('Multiplies the other side before comparing.'),
    within: z.number().positive().optional().describe('With "about": the relative margin. 0.02 by default.'),
    withinFactor: z.number().gt(1).optional().describe('With "about": a margin as a factor either way, for ratios.'),
  })
  .superRefine((test, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    if (test.after !== undefined && test.measure !== 'area') refuse('after', 'needs "measure": "area"');
    if (test.equal !== undefined && test.measure !== 'final') refuse('equal', 'needs "measure": "final"');
    if (test.equal !== undefined && typeof test.than === 'number') refuse('equal', 'needs a method in "than"');
    for (const key of ['within', 'withinFactor'] as const) {
      if (test[key] !== undefined && test.is !== 'about') refuse(key, 'needs "is": "about"');
    }
    if (test.within !== undefined && test.withinFactor !== undefined) {
      refuse('withinFactor', 'cannot be given together with "within"');
    }
    if ([test.than].flat().includes(test.method)) refuse('than', 'compares the method with itself');
  });

export type ClaimTest = z.output<typeof claimTestSchema>;

/** The labels that a test names, so that a suite can refuse a misspelt one before any trial runs. */
export const methodsOfClaim = ({ method, than }: ClaimTest): string[] =>
  typeof than === 'number' ? [method] : [method, than].flat();
