import type { Answer, Objective, OfflineAlgorithm, Random, Search, Surroundings, Transform, Vector } from '@drsub/core';
import { repeated } from '../calls.ts';
import { isFault, plain, runProperties } from '../property.ts';
import type { Check } from '../report.ts';
import { sampleRingCut } from '../samples/objectives.ts';
import { feasiblePoint, feasibleSet, largestItems, limitAt, sampleOracle } from '../samples/problem.ts';
import { follow, keepsItsRatio, type Goal, type Outcome } from './ratio.ts';

const MOST_STEPS = 2000;

export function checkSearch(
  algorithm: OfflineAlgorithm,
  random: Random,
  problem: Surroundings,
  transform?: Transform,
): Check[] {
  const { constraint, dimension } = problem;

  function start(objective: Objective, stream: Random, wantsSet = false): Search {
    const round = wantsSet ? (x: Vector): number[] => largestItems(x, limitAt(dimension)) : undefined;
    const oracle = sampleOracle();
    return algorithm.start({ objective, constraint, oracle, transform, round, random: stream.split('run') });
  }

  function solve(stream: Random, wantsSet: boolean): Answer {
    const search = start(problem.objective, stream, wantsSet);
    for (let step = 0; step < search.steps && (step < MOST_STEPS || search.ready?.() === false); step++) {
      if (search.step()) break;
    }
    const { x, set } = search.answer();
    return { x: x.slice(), set };
  }

  function run({ objective, optimum }: Goal, stream: Random): Outcome {
    const search = start(objective, stream);
    return follow(search, () => objective.value(search.answer().x) / optimum, MOST_STEPS);
  }

  const basic = [
    plain('feasible', 4, (stream, index) => {
      const { x, set } = solve(stream, index % 2 === 1);
      const verdict = feasiblePoint(problem, x);
      return isFault(verdict) || !set ? verdict : feasibleSet(problem, set);
    }),
    plain('reproducible', 2, (stream, index) => {
      const answered = (): number[] => {
        const { x, set = [] } = solve(stream, index === 1);
        return [...x, ...set];
      };
      return repeated('the same answer from the same seed', answered(), answered());
    }),
  ];
  const objectives = [problem.objective, sampleRingCut(dimension)];
  return runProperties(random, basic, () =>
    keepsItsRatio(algorithm, transform, { name: 'answers as well as it guarantees', objectives, run }),
  );
}
