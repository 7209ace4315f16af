import type { Policy, Vector } from '@drsub/core';
import type { Ray } from '@drsub/core/internal';
import type { DelayedAscent } from './delayed-ascent.ts';

/** Places in a memo. The ascent must be made with the first. */
export const DEPARTURE = 0;
const DRAW = 1;

/** The rounds of an ascent on boosted gradients. `advance` starts a round: it moves the ascent, and writes `play`. */
export function rayPolicy(ray: Ray, ascent: DelayedAscent, play: Vector, advance: () => void): Policy {
  const estimate = new Float64Array(play.length);
  const queries = Array.from(ray.positions, () => new Float64Array(play.length));
  const move = { play, queries };
  return {
    memoLength: DRAW + ray.memoLength,
    ask(random, memo) {
      advance();
      ray.draw(random);
      for (let i = 0; i < queries.length; i++) ray.point(ascent.x, i, queries[i]);
      ascent.depart(memo);
      ray.record(ascent.x, memo, DRAW);
      return move;
    },
    tell(memo, { gradients }) {
      ray.combine(memo, DRAW, gradients, estimate);
      ascent.receive(estimate, memo);
    },
    save: () => ascent.save(),
    restore: (state) => ascent.restore(state),
  };
}
