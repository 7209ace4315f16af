import { kick } from '@drsub/algorithms/internal';
import type { RunParts, Vector } from '@drsub/core';
import { domainOf, projected } from '@drsub/core/derive';
import { marginOf } from '@drsub/core/internal';
import { isCorner } from '@drsub/core/vector';
import { BUDGET } from './effort.ts';
import type { Moves, Stage } from './moves.ts';

const MOST_RESTARTS = { sets: 400, points: 8 };

/** Restarts end once this share of their budget has passed with no gain. */
const PATIENCE = 0.4;

/** Hears what share of the restarts' budget is used. */
type Report = (used: number) => void;

/** Restarts come from the bound's candidates while it has any, and otherwise from kicks to the best set so far. */
export function* restartSets(moves: Moves, report: Report): Stage {
  const { best, parts, work: first } = moves;
  const random = parts.random.split('kicks');
  let base = best.set;
  let lastGain = 0;
  for (let restart = 0, used = 0; used < 1 && !moves.tighten(); restart++) {
    const before = best.setValue;
    const candidates = candidatesOf(parts);
    if (candidates.length > 0) yield* moves.roundAndSwap(candidates[restart % candidates.length].slice());
    if (!best.set) break;
    if (candidates.length === 0 || restart % 4 === 3) {
      const found = yield* moves.swap(kick(base ?? best.set, parts.constraint, random));
      // A set that ties with the best becomes the base, so that the search can cross a plateau.
      base = found.value >= best.setValue - marginOf(parts.objective, found.value) ? found.set : undefined;
    }
    const share = Math.max((moves.work - first) / BUDGET.restarts, (restart + 1) / MOST_RESTARTS.sets);
    if (best.setValue > before) lastGain = share;
    used = Math.max(share, (share - lastGain) / PATIENCE);
    report(used);
  }
  // The bound may still come upon a better set as it uses up its own budget.
  while (!moves.proven && !moves.tighten()) yield;
}

/** Under a general matroid, rounding a fractional point costs more than a restart is worth. */
function candidatesOf({ proof, constraint: { sets } }: RunParts): readonly Vector[] {
  const all = proof?.candidates ?? [];
  return sets?.matroid && !sets.partition ? all.filter(isCorner) : all;
}

/** A non-concave f has many stationary points, so it is climbed from a few random ones too. */
export function* restartPoints(moves: Moves, report: Report): Stage {
  const { parts, work: first } = moves;
  const random = parts.random.split('starts');
  for (let restart = 0, used = 0; used < 1 && !moves.tighten(); restart++) {
    const target = domainOf(parts.constraint).map((upper) => upper * (3 * random.uniform() - 1));
    yield* moves.polish(projected(parts.constraint, target));
    used = Math.max((moves.work - first) / BUDGET.polish, (restart + 1) / MOST_RESTARTS.points);
    report(used);
  }
}
