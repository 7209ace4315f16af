import { isDrsubError, type Answer, type OnlineAlgorithm, type Search, type Vector } from '@drsub/core';
import { contains } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import type { Environment } from '../environment.ts';
import { repeatedRounds } from '../online/repeated-rounds.ts';
import { blaming, placed } from '../parts/blame.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import { checkAnswer, type Found } from './answer.ts';
import { drive, finish, wasCutShort, type Controls, type Gauge, type Outcome } from './driver.ts';
import { resultOf, type Result } from './result.ts';

const BOUNDS = { path: ['bounds'] };

const searchOf = ({ algorithm, parts, source }: Pipeline): Search =>
  blaming(source, () =>
    'start' in algorithm ? algorithm.start(parts) : repeatedRounds(algorithm as OnlineAlgorithm, parts),
  );

/** Runs a method on one objective. A run that is cut short returns the best feasible point that progress saw. */
export async function maximize(pipeline: Pipeline, controls: Controls, environment: Environment): Promise<Result> {
  const { source, uncounted, parts } = pipeline;
  const search = searchOf(pipeline);
  let best = -Infinity;
  let bestSeen: Vector | undefined;
  const gauge: Gauge = () => {
    const point = search.current();
    const value = uncounted.objective.value(point);
    if (value > best) [best, bestSeen] = [value, point.slice()];
    const bound = (parts.round ? parts.proof?.sets : parts.proof?.points) ?? Infinity;
    return { value, best, bound: bound < Infinity ? bound : null };
  };
  const outcome = await drive(search, source, controls, gauge);
  const answer = blaming(source, () => search.answer());
  const passed = wasCutShort(outcome) && bestSeen && best > uncounted.objective.value(answer.x) ? bestSeen : undefined;
  const x = passed && contains(uncounted.constraint, passed) ? passed : answer.x;
  const found = await settle({ ...answer, x }, pipeline, controls);
  return resultOf(found, await conclude(found, outcome, pipeline, controls), pipeline, environment);
}

/** Checks an answer. Where it leads to no feasible set, the proof may yet find one, or show that there is none. */
async function settle(answer: Answer, pipeline: Pipeline, controls: Controls): Promise<Found> {
  const { proof } = pipeline.parts;
  try {
    return checkAnswer(answer, pipeline);
  } catch (error) {
    if (!proof || !isDrsubError(error) || error.code !== 'no-feasible-set') throw error;
    const { objective, constraint } = pipeline.uncounted;
    const known = {
      x: answer.x,
      value: constraint.setsOnly ? -Infinity : objective.value(answer.x),
      setValue: -Infinity,
    };
    await drive({ steps: Infinity, step: () => proof.step(known) }, BOUNDS, controls);
    const { set } = proof;
    if (set)
      return checkAnswer({ x: constraint.setsOnly ? indicator(set, objective.dimension) : answer.x, set }, pipeline);
    if (proof.sets > -Infinity) throw error;
    throw placed({
      code: 'no-feasible-set',
      path: ['constraint'],
      message: 'there is no feasible set of items: every set has been ruled out',
    });
  }
}

/** Lets the bounds use up their budgets. Past a time limit they still get one step, so that there is a bound. */
async function conclude(
  found: Found,
  outcome: Outcome,
  { parts: { proof } }: Pipeline,
  controls: Controls,
): Promise<Outcome> {
  if (!proof || outcome.status === 'aborted') return outcome;
  const proving = { steps: Infinity, step: () => proof.step(found) };
  const { status } = await drive(proving, BOUNDS, controls);
  return status === 'converged' ? outcome : { ...outcome, status };
}

/** The value of a method's answer, for a run inside another. */
export function valueReached(pipeline: Pipeline): number {
  const search = searchOf(pipeline);
  finish(search, pipeline.source);
  return pipeline.uncounted.objective.value(blaming(pipeline.source, () => search.answer()).x);
}
