import type { OnlineAlgorithm, RunParts, Search, Vector } from '@drsub/core';
import { domainOf, projected } from '@drsub/core/derive';

/** The rounds to play for a method that was given no horizon. */
const ROUNDS = 200;

/** An online method as an offline one: it meets the same objective in every round, and answers with its best play. */
export function repeatedRounds(algorithm: OnlineAlgorithm, parts: RunParts): Search {
  const { objective, constraint, oracle, random, transform, start } = parts;
  const horizon = algorithm.horizon ?? ROUNDS;
  const policy = algorithm.learn({ constraint, transform, start, horizon });
  const gradient = oracle.observe(objective, random.split('oracle'), domainOf(constraint));
  const draws = random.split('learner');
  const memo = new Float64Array(policy.memoLength);
  const buffers: Vector[] = [];
  const played = start?.slice() ?? projected(constraint, new Float64Array(objective.dimension));
  const best = played.slice();
  let bestReward = -Infinity;
  return {
    steps: horizon,
    step() {
      const { play, queries } = policy.ask(draws, memo);
      played.set(play);
      const reward = objective.value(played);
      if (reward >= bestReward) best.set(played);
      bestReward = Math.max(bestReward, reward);
      const gradients = queries.map((query, i) => {
        gradient(query, (buffers[i] ??= new Float64Array(query.length)));
        return buffers[i];
      });
      policy.tell(memo, { gradients, reward: algorithm.feedback === 'reward' ? reward : NaN });
      return false;
    },
    current: () => played,
    answer: () => ({ x: best }),
  };
}
