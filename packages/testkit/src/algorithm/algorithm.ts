import type { Algorithm, OfflineAlgorithm, Random, Transform } from '@drsub/core';
import { summarised, type Check } from '../report.ts';
import { sampleProblem, sampleTransform } from '../samples/problem.ts';
import { checkDescent } from './descent.ts';
import { checkLearner } from './learner.ts';
import { checkSearch } from './search.ts';

/** Tries an algorithm on each kind of problem that it has the members for. */
export function checkAlgorithm(algorithm: Algorithm, random: Random, dimension: number, given?: Transform): Check[] {
  const problem = sampleProblem(dimension);
  const transform = algorithm.defaultTransform && (given ?? sampleTransform());
  const checks = [
    ...('learn' in algorithm ? checkLearner(algorithm, random, problem, transform) : []),
    ...('descend' in algorithm ? checkDescent(algorithm, random, problem, transform) : []),
  ];
  const learners = (algorithm.learners ?? []).flatMap((learner) =>
    summarised(
      `learns from ${learner.feedback}`,
      checkAlgorithm(learner, random, dimension, given),
      `from ${learner.feedback}`,
    ),
  );
  // One with no way to start at all fails as an offline method, rather than passing with no check.
  if (!('start' in algorithm) && checks.length > 0) return [...checks, ...learners];
  return [...checkSearch(algorithm as OfflineAlgorithm, random, problem, transform), ...checks, ...learners];
}
