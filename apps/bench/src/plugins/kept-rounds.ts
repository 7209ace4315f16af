import type { Objective, Plugin, Sequence } from 'drsub';

/** About 80 MB of rounds, where a round counts as dimension² numbers. */
const MOST_KEPT_ENTRIES = 10_000_000;
/** What even the smallest round counts as, for its closures. */
const LEAST_ENTRIES = 1000;

/**
 * The same plugin, for a sequence that its options and its stream determine. Every method of a trial meets the same
 * rounds, and making one costs more than most methods spend on it, so the latest sequence is made only once. Each trial
 * has its own copy of the plugin, so the key need not cover the ratings.
 */
export function keepingRounds(plugin: Plugin): Plugin {
  let latest: { readonly key: string; readonly sequence: Sequence } | undefined;
  return {
    ...plugin,
    create(options, context): Sequence {
      const key = JSON.stringify([options, context.random.save()]);
      if (latest?.key !== key) latest = { key, sequence: keeping(plugin.create(options, context) as Sequence) };
      return latest.sequence;
    },
  };
}

function keeping(sequence: Sequence): Sequence {
  const kept = new Map<number, Objective>();
  const make = (round: number): Objective => {
    const objective = sequence.objective(round);
    const { dimension, estimated } = objective;
    // An estimate draws from a stream, which one method would move for the next.
    if (estimated) return objective;
    // What an objective puts off until its first gradient must not be charged to the first method alone.
    objective.gradient?.(new Float64Array(dimension), new Float64Array(dimension));
    if ((kept.size + 1) * Math.max(dimension ** 2, LEAST_ENTRIES) <= MOST_KEPT_ENTRIES) kept.set(round, objective);
    return objective;
  };
  return { ...sequence, objective: (round) => kept.get(round) ?? make(round) };
}
