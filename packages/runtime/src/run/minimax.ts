import type { MinimaxAlgorithm, Vector } from '@drsub/core';
import type * as z from 'zod';
import { GRACE } from '../deadline.ts';
import type { Environment } from '../environment.ts';
import type { Calls } from '../guards/checks.ts';
import { blaming } from '../parts/blame.ts';
import { wireMinimizer } from '../wiring/minimizer.ts';
import { wire, type Pipeline, type Slots } from '../wiring/pipeline.ts';
import { feasibleAnswer } from './answer.ts';
import { drive, wasCutShort, type Controls, type Gauge } from './driver.ts';
import { maximize, valueReached } from './maximize.ts';
import type { minimizerSchema } from './problem.ts';
import { listOf, type Result } from './result.ts';
import { unlessItFails } from './salvage.ts';

/** Finds the minimiser's point, then the best reply to it, as a problem of its own. */
export async function minimax(
  slots: Slots,
  minimizer: z.output<typeof minimizerSchema>,
  controls: Controls,
  environment: Environment,
): Promise<Result> {
  const { defaults, deadline } = environment;
  const pipeline = wire(slots, 'minimax', environment);
  const { source, uncounted, seed } = pipeline;
  const { parts, at, guarantee } = deadline.setUp(() => wireMinimizer(minimizer, pipeline, environment));
  const replyTo = (point: Vector, method: string, rounding?: unknown, bounds?: Slots['bounds']): Pipeline => {
    const algorithm = minimizer.reply ?? method;
    return wire(
      { objective: at(point), constraint: uncounted.constraint, algorithm, rounding, bounds, seed },
      'maximize',
      environment,
    );
  };
  // The reply is a set wherever one is sure to exist.
  const { sets, downClosed } = uncounted.constraint;
  const rounding = slots.rounding ?? (sets?.matroid || downClosed ? defaults.rounding : undefined);
  // A reply that cannot be made is refused now, not after the run.
  replyTo(parts.minimizer.start, defaults.algorithm, rounding);

  const descent = deadline.setUp(() => blaming(source, () => (pipeline.algorithm as MinimaxAlgorithm).descend(parts)));
  let best = Infinity;
  const gauge: Gauge = () => {
    const value = valueReached(replyTo(descent.minimizer(), defaults.quickReply));
    return { value, best: (best = Math.min(best, value)), bound: null };
  };
  const driven = await drive(descent, source, controls, { gauge, calls: pipeline.calls });
  const check = (): Vector =>
    feasibleAnswer(
      blaming(source, () => descent.minimizer()),
      parts.minimizer.constraint,
      source,
    );
  const checked = deadline.phase(GRACE.check)(driven.brokenOff ? () => unlessItFails(check) : check);
  if (!checked) environment.warn("The minimizer's last point could not be checked in time, so its start is given.");
  const point = checked ?? parts.minimizer.start;
  const outcome = checked ? driven : { ...driven, status: deadline.cutoff };

  // Even a run that was cut short owes a reply, so it then hears no signal, and stops as soon as it has one.
  if (wasCutShort(outcome)) deadline.expire();
  const last = replyTo(point, defaults.algorithm, rounding, slots.bounds);
  const reply = await maximize(last, { deadline }, environment);
  const calls = { ...pipeline.calls };
  for (const kind of Object.keys(calls) as (keyof Calls)[]) calls[kind] += reply.calls[kind];
  return {
    ...reply,
    items: pipeline.labels.all(),
    status: wasCutShort(reply) && !wasCutShort(outcome) ? reply.status : outcome.status,
    iterations: outcome.iterations,
    guarantee: last.parts.proof?.refuted || wasCutShort(outcome) ? null : guarantee,
    calls,
    minimizer: listOf(point),
  };
}
