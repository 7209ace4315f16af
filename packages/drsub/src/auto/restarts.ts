import { domainOf, projected } from '@drsub/core/derive';
import type { Steps } from '@drsub/core/internal';
import type { Moves } from './moves.ts';
import type { Report } from './turns.ts';

const MOST_RESTARTS = 8;

/** A non-concave f has many stationary points, so it is climbed from a few random ones too. */
export function* restartPoints(moves: Moves, report: Report): Steps {
  const { parts, budget, aim, work: first } = moves;
  const random = parts.random.split('starts');
  for (let restart = 0, used = 0; used < 1 && !moves.tighten(); restart++) {
    const target = domainOf(parts.constraint).map((upper) => upper * (3 * random.uniform() - 1));
    yield* moves.polish(projected(parts.constraint, target));
    used = Math.max((moves.work - first) / budget.polish, (restart + 1) / (aim.effort * MOST_RESTARTS));
    report(used);
  }
}
