import type { Objective } from '@drsub/core';
import { builderAt } from '@drsub/core/internal';
import type { Cursor } from './cursor.ts';
import type { Domain, WorkCounter } from './domain.ts';
import type { FeasibleSets } from './feasible-sets.ts';

/** The share of the marginals on the way to a set by which their sum may miss its value. */
const ROUNDING = 1e-12;
/** The entries between two yields. */
const STRIDE = 1e6;

interface Enumeration {
  readonly objective: Objective;
  readonly sets: FeasibleSets;
  /** Left out, every set counts as worth 0. */
  readonly cursor?: Cursor;
  readonly work: WorkCounter;
  readonly prunes: (bound: number) => boolean;
  /** Hears of each set that fits and may be better than the best. It has yet to pass the rules' other conditions. */
  readonly offer: (items: readonly number[]) => void;
}

/**
 * Visits every set of a domain, depth first. For a submodular objective it passes over those that cannot win: a set gains
 * at most the marginals that its items have now.
 */
export function* enumerate(
  domain: Domain,
  { objective, sets, cursor, work, prunes, offer }: Enumeration,
): Generator<void> {
  const items = [...domain.chosen];
  const builder = builderAt(sets.rules, items);
  const submodular = objective.gamma === 1;
  let lastYield = work.done;

  function* extend(candidates: readonly number[], value: number, magnitude: number): Generator<void> {
    const room = sets.most - items.length;
    const fitting = candidates
      .filter((item) => builder.fits(item))
      .map((item) => ({ item, gain: cursor?.marginal(item) ?? 0 }));
    fitting.sort((a, b) => b.gain - a.gain);
    work.done += 300 + (60 + sets.fitWork) * candidates.length;
    for (const [place, { item, gain }] of fitting.entries()) {
      if (items.length + fitting.length - place < sets.fewest) return;
      if (submodular) {
        const reach = greatestGain(fitting, place, sets.fewest - items.length, room);
        if (prunes(value + reach.gain + ROUNDING * (magnitude + reach.magnitude))) return;
      }
      items.push(item);
      const size = magnitude + Math.abs(gain);
      if (items.length >= sets.fewest && !prunes(value + gain + ROUNDING * size)) offer(items);
      if (room > 1 && place + 1 < fitting.length) {
        builder.add(item);
        cursor?.add(item);
        yield* extend(
          fitting.slice(place + 1).map((later) => later.item),
          value + gain,
          size,
        );
        cursor?.remove(item);
        builder.remove(item);
      }
      items.pop();
      if (work.done - lastYield < STRIDE) continue;
      yield;
      lastYield = work.done;
    }
  }

  cursor?.moveTo(items);
  offer(items);
  const start = cursor?.value() ?? 0;
  if (items.length < sets.most) yield* extend(domain.free, start, Math.abs(start));
}

/** The most that from `needed` to `room` items add up to, from `first` on and at least one, where gains fall. */
function greatestGain(
  sorted: readonly { gain: number }[],
  first: number,
  needed: number,
  room: number,
): { gain: number; magnitude: number } {
  let [gain, magnitude] = [0, 0];
  for (let count = 0; count < room && first + count < sorted.length; count++) {
    const next = sorted[first + count].gain;
    if (next <= 0 && count >= Math.max(1, needed)) break;
    gain += next;
    magnitude += Math.abs(next);
  }
  return { gain, magnitude };
}
