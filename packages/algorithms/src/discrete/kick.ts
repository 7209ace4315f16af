import type { Constraint, Random } from '@drsub/core';
import { isFeasibleSet, setRulesOf } from '@drsub/core/derive';

const STRONGEST = 6;

/** A feasible set a few random swaps away, from which local search may find another optimum; or the set itself. */
export function kick(set: readonly number[], constraint: Constraint, random: Random): readonly number[] {
  const rules = setRulesOf(constraint);
  const required = new Set(rules.required);
  const strength = 2 + random.integer(STRONGEST - 1);
  const free = set.filter((item) => !required.has(item));
  random.shuffle(free);
  const kept = [...required, ...free.slice(strength)];
  const builder = rules.build();
  for (const item of kept) builder.add(item);
  const seen = new Set(set);
  for (let tries = 0, added = 0; tries < 20 * strength && added < strength; tries++) {
    const item = random.integer(constraint.dimension);
    if (seen.has(item) || !builder.fits(item)) continue;
    seen.add(item);
    builder.add(item);
    kept.push(item);
    added++;
  }
  return isFeasibleSet(constraint, kept) ? kept : set;
}
