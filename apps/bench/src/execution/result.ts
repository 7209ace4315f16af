import * as z from 'zod';
import type { Failure, Job, Trial } from '../model.ts';

export type Result = Trial | Failure;

export const isFailure = (result: Result): result is Failure => 'message' in result;

export const failureOf = ({ suite, trial }: Job, message: string): Failure => ({ suite, trial, message });

export const nameTrial = ({ suite, trial }: Pick<Job, 'suite' | 'trial'>): string => `${suite}, trial ${trial}`;

/** `z.number` refuses NaN and the infinities, which JSON would turn into null. */
const trialSchema = z.looseObject({
  version: z.literal(1),
  suite: z.string(),
  trial: z.int(),
  fingerprint: z.string(),
  bound: z.number().optional(),
  methods: z.array(
    z.looseObject({
      label: z.string(),
      curve: z.array(z.number()),
      spent: z.object({ calls: z.array(z.number()), seconds: z.array(z.number()) }).optional(),
      seconds: z.number(),
      gradients: z.number(),
      projections: z.number(),
      maximizations: z.number(),
    }),
  ),
});

/** What a thread or another machine sent back, if it is a whole trial and the one that was asked for. */
export function checkAnswer(job: Job, answer: unknown): Result {
  const { data, error } = trialSchema.safeParse(answer);
  if (error) return failureOf(job, `its result is malformed: ${z.prettifyError(error).split('\n', 2).join('')}`);
  const asked = data.suite === job.suite && data.trial === job.trial && data.fingerprint === job.fingerprint;
  return asked ? data : failureOf(job, 'the result is of another trial');
}
