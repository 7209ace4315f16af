import {
  isDrsubError,
  type Answer,
  type Known,
  type OnlineAlgorithm,
  type Proof,
  type Search,
  type Vector,
} from '@drsub/core';
import { indicator, isCorner, itemsOf } from '@drsub/core/vector';
import { GRACE, type Attempt } from '../deadline.ts';
import type { Environment } from '../environment.ts';
import { isFeasible } from '../guards/feasible.ts';
import { repeatedRounds } from '../online/repeated-rounds.ts';
import { blaming, placed } from '../parts/blame.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import { checkAnswer, valued, type Found } from './answer.ts';
import { drive, finish, wasCutShort, type Controls, type Gauge, type Outcome } from './driver.ts';
import { resultOf, type Result } from './result.ts';
import { salvage, unlessItFails } from './salvage.ts';

const BOUNDS = { path: ['bounds'] };

const UNFINISHED =
  'The run ended before the method had a complete answer, so the set may hold fewer items than it could.';

const searchOf = ({ algorithm, parts, source }: Pipeline): Search =>
  blaming(source, () =>
    'start' in algorithm ? algorithm.start(parts) : repeatedRounds(algorithm as OnlineAlgorithm, parts),
  );

/** Runs a method on one objective. A run that is cut short returns the best feasible point that progress saw. */
export async function maximize(pipeline: Pipeline, controls: Controls, environment: Environment): Promise<Result> {
  const { source, uncounted, parts } = pipeline;
  const { deadline, warn } = environment;
  const search = deadline.phase(GRACE.search)(() => searchOf(pipeline));
  if (!search) {
    const outcome = { status: deadline.cutoff, iterations: 0 };
    if (parts.round) warn(UNFINISHED);
    return resultOf(salvage([], pipeline, environment), outcome, pipeline, environment);
  }
  let best = -Infinity;
  let bestSeen: Vector | undefined;
  let indices: readonly number[] | undefined;
  const gauge: Gauge = () => {
    const point = search.current();
    const value = uncounted.objective.value(point);
    if (value > best) {
      [best, bestSeen] = [value, point.slice()];
      indices = parts.round && isCorner(point) ? itemsOf(point) : undefined;
    }
    const bound = (parts.round ? parts.proof?.sets : parts.proof?.points) ?? Infinity;
    return { value, best, ...(indices && { indices }), bound: bound < Infinity ? bound : null };
  };
  const driven = await drive(search, source, controls, { gauge, calls: pipeline.calls });
  const outcome = { ...driven, earnsGuarantee: search.earnsGuarantee };
  if (parts.round && outcome.brokenOff && search.ready?.() === false) warn(UNFINISHED);

  const attempt = deadline.phase(GRACE.check);
  const ask = (): Answer => blaming(source, () => search.answer());
  const answer = attempt(outcome.brokenOff ? () => unlessItFails(ask) : ask);
  const improved = (given: Answer): Answer => {
    const passed = wasCutShort(outcome) && bestSeen && best > uncounted.objective.value(given.x) ? bestSeen : undefined;
    return passed && isFeasible(uncounted.constraint, passed) ? { ...given, x: passed } : given;
  };
  const proposed = answer && !outcome.brokenOff ? attempt(() => improved(answer)) : undefined;
  const checked = proposed && (await settle(proposed, pipeline, controls, attempt));
  const leads = (): (Vector | undefined)[] => [
    answer && new Float64Array(answer.x),
    answer?.set && indicator(answer.set, uncounted.objective.dimension),
    bestSeen,
    answer ? undefined : unlessItFails(() => blaming(source, () => search.current())),
  ];
  const found = checked ? valued(checked, pipeline) : salvage(leads(), pipeline, environment);
  const ended = checked ? outcome : { ...outcome, status: deadline.cutoff };
  return resultOf(found, await conclude(found, ended, pipeline, controls), pipeline, environment);
}

/**
 * Checks an answer, if there is time. Where it leads to no feasible set, the proof may yet find one, or show that there
 * is none.
 */
async function settle(
  answer: Answer,
  pipeline: Pipeline,
  controls: Controls,
  attempt: Attempt,
): Promise<Answer | undefined> {
  const { proof } = pipeline.parts;
  const check = (given: Answer): Answer | undefined => attempt(() => checkAnswer(given, pipeline));
  try {
    return check(answer);
  } catch (error) {
    if (!proof || !isDrsubError(error) || error.code !== 'no-feasible-set') throw error;
    const { objective, constraint } = pipeline.uncounted;
    const known = {
      x: answer.x,
      value: constraint.setsOnly ? -Infinity : objective.value(answer.x),
      setValue: -Infinity,
    };
    const outcome = await prove(proof, known, controls);
    const { set } = proof;
    if (set) return check({ x: constraint.setsOnly ? indicator(set, objective.dimension) : answer.x, set });
    if (wasCutShort(outcome) && proof.sets > -Infinity) return undefined;
    if (proof.sets > -Infinity) throw error;
    throw placed({
      code: 'no-feasible-set',
      path: ['constraint'],
      message: 'there is no feasible set of items: every set has been ruled out',
    });
  }
}

const prove = (proof: Proof, known: Known, { deadline }: Controls): Promise<Outcome> =>
  drive({ steps: Infinity, step: () => proof.step(known) }, BOUNDS, { deadline, grace: GRACE.proof });

/** Lets the bounds use up their budgets. Past a time limit they still get one step, so that there is a bound. */
async function conclude(
  found: Found,
  outcome: Outcome,
  { parts: { proof } }: Pipeline,
  controls: Controls,
): Promise<Outcome> {
  if (!proof || outcome.status === 'aborted') return outcome;
  const { status } = await prove(proof, found, controls);
  return status === 'converged' ? outcome : { ...outcome, status };
}

/** The value of a method's answer, or of its set, for a run inside another. */
export function valueReached(pipeline: Pipeline, of: 'point' | 'set' = 'point'): number {
  const search = searchOf(pipeline);
  finish(search, pipeline.source);
  const answer = blaming(pipeline.source, () => search.answer());
  if (of === 'set') return valued(checkAnswer(answer, pipeline), pipeline).setValue;
  return pipeline.uncounted.objective.value(answer.x);
}
