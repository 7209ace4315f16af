import type { Objective, OnlineAlgorithm, Policy, Random, Surroundings, Transform, Vector } from '@drsub/core';
import { gradientOf } from '@drsub/core/derive';
import { repeated, written } from '../calls.ts';
import { forAll, plain, runProperties } from '../property.ts';
import type { Check } from '../report.ts';
import { sampleRingCut } from '../samples/objectives.ts';
import { feasiblePoint } from '../samples/problem.ts';
import { isLevel, keepsItsRatio, type Goal, type Outcome } from './ratio.ts';

const ROUNDS = 24;
/** For a learner that seems to be stuck, since it may only be in the middle of a long block. */
const MANY_ROUNDS = 1000;
/** Feedback is held back until this many rounds wait, and then comes newest first. */
const HELD = 3;

interface Game {
  /** The same in every round. */
  readonly objective: Objective;
  readonly rounds: number;
  /** After this many rounds, a new policy takes over from the saved state. */
  readonly restartAt?: number;
}

export function checkLearner(
  algorithm: OnlineAlgorithm,
  random: Random,
  problem: Surroundings,
  transform?: Transform,
): Check[] {
  /** The points played. */
  function play({ objective, rounds, restartAt }: Game, stream: Random): Vector[] {
    const learn = (): Policy => algorithm.learn({ constraint: problem.constraint, transform, horizon: rounds });
    const gradient = gradientOf(objective);
    const draws = stream.split('run');
    const waiting: (() => void)[] = [];
    const plays: Vector[] = [];
    let policy = learn();
    for (let round = 0; round < rounds; round++) {
      if (round === restartAt) {
        const saved = structuredClone(policy.save());
        policy = learn();
        policy.restore(saved);
      }
      const memo = new Float64Array(policy.memoLength);
      const move = policy.ask(draws, memo);
      const gradients = move.queries.map((query) => written(gradient, query));
      const reward = algorithm.feedback === 'reward' ? objective.value(move.play) : NaN;
      plays.push(move.play.slice());
      waiting.unshift(() => policy.tell(memo, { gradients, reward }));
      if (waiting.length === HELD) for (const tell of waiting.splice(0)) tell();
    }
    return plays;
  }

  /** Only the second half of the rounds counts. A learner with a horizon of its own cannot be given a longer one. */
  function run({ objective, optimum, ratio }: Goal, stream: Random): Outcome {
    const over = (rounds: number): Outcome => {
      const late = play({ objective, rounds }, stream).slice(rounds / 2);
      const shares = late.map((x) => objective.value(x) / optimum);
      const share = shares.reduce((total, each) => total + each) / shares.length;
      return { share, settled: algorithm.horizon === undefined && isLevel(shares) };
    };
    const outcome = over(ROUNDS);
    return outcome.settled && outcome.share < ratio ? over(MANY_ROUNDS) : outcome;
  }

  const game = { objective: problem.objective, rounds: ROUNDS };
  const basic = [
    plain('plays feasible points', 4, (stream) => forAll(play(game, stream), (x) => feasiblePoint(problem, x))),
    plain('goes on from a saved state', 3, (stream, index) => {
      const played = (restartAt?: number): number[] => play({ ...game, restartAt }, stream).flatMap((x) => [...x]);
      return repeated('the same plays after save() and restore()', played(), played(4 + 5 * index));
    }),
  ];
  const objectives = [problem.objective, sampleRingCut(problem.dimension)];
  return runProperties(random, basic, () =>
    keepsItsRatio(algorithm, transform, { name: 'plays as well as it guarantees', objectives, run }),
  );
}
