// A ratio is a mean over a method's draws, and a limit as its run grows. So one poor run convicts nobody, and nor do
// poor runs that were still moving: only runs that have come to rest, with a mean that is certain to be short.
import type { Guarantee, Method, Objective, Property as Assumption, Random, Search, Transform } from '@drsub/core';
import { plain, type Properties, type Verdict } from '../property.ts';
import { show } from '../report.ts';
import { bestCorner } from '../samples/problem.ts';
import { CERTAIN, Mean } from '../statistics.ts';

/** What one run is measured against. */
export interface Goal {
  readonly objective: Objective;
  readonly optimum: number;
  readonly ratio: number;
}

export interface Outcome {
  /** The share of the optimum that the run reached. */
  readonly share: number;
  /** Whether a longer run would, as far as can be seen, have reached no more. */
  readonly settled: boolean;
}

type Run = (goal: Goal, random: Random) => Outcome;

const ROUNDING = 1e-9;
/** An honest method may spend a shorter run at its start, as one that returns an early iterate does. */
const FEWEST_STEPS = 100;
const MOST_RUNS = 400;
const RUNS = [4, 40, MOST_RUNS];
/** A good outcome this likely is missed by every run once in 10⁷ times. The standard error knows nothing of it. */
const UNSEEN = 16 / MOST_RUNS;

/** What holds of every sample objective, under the sample limit and oracle. */
const KNOWN: readonly Assumption[] = [
  'non-negative',
  'dr-submodular',
  'weakly-dr-submodular',
  'multilinear',
  'down-closed',
  'contains-origin',
  'matroid',
  'size-limit',
  'exact-gradients',
];

export const isLevel = (values: readonly number[]): boolean => Math.max(...values) - Math.min(...values) <= ROUNDING;

/** Steps a run to its end. It has settled if it says so, or if the second half of a long run changed nothing. */
export function follow(run: Pick<Search, 'steps' | 'step' | 'ready'>, share: () => number, mostSteps: number): Outcome {
  const steps = Math.min(run.steps, mostSteps);
  let halfway: number | undefined;
  for (let step = 0; step < steps; step++) {
    if (step === Math.floor(steps / 2) && run.ready?.() !== false) halfway = share();
    if (run.step()) return { share: share(), settled: true };
  }
  const last = share();
  const longAndWhole = steps >= FEWEST_STEPS && steps === run.steps;
  return { share: last, settled: steps === 0 || (longAndWhole && halfway !== undefined && isLevel([halfway, last])) };
}

function bestRatio(guarantees: readonly Guarantee[], { monotone }: Objective): number {
  const holds = (assumption: Assumption): boolean =>
    assumption === 'monotone' ? monotone : KNOWN.includes(assumption);
  const applying = guarantees.filter(({ assumes }) => assumes.every(holds));
  return Math.max(0, ...applying.map((guarantee) => guarantee.ratio({ gamma: 1, lowest: 0 }) ?? 0));
}

function reaches(goal: Goal, run: Run, random: Random): Verdict {
  const outcomes: Outcome[] = [];
  const mean = new Mean(1, (out) => {
    const outcome = run(goal, random.split(outcomes.length));
    outcomes.push(outcome);
    out[0] = outcome.share;
  });
  for (const count of RUNS) {
    if (mean.extendTo(count).value[0] >= goal.ratio - ROUNDING) return 'holds';
    if (!outcomes.every(({ settled }) => settled)) return 'undecided';
  }
  const [[share], [error]] = [mean.value, mean.standardErrors()];
  if (share + CERTAIN * error + UNSEEN >= goal.ratio) return 'undecided';
  const { monotone, dimension } = goal.objective;
  return {
    expected: `${show(goal.ratio)} of the optimum on average, on a ${monotone ? 'coverage' : 'cut'} of ${dimension} items`,
    found: `${show(share)} of it over ${MOST_RUNS} runs, which had all stopped improving`,
  };
}

interface Contest {
  readonly name: string;
  readonly objectives: readonly Objective[];
  readonly run: Run;
}

/** Holds a method to the best ratio that it declares for each objective. There is no check where none applies. */
export function keepsItsRatio(method: Method, transform: Transform | undefined, contest: Contest): Properties {
  const guarantees = method.guarantees?.(transform) ?? [];
  const promised = contest.objectives
    .map((objective) => ({ objective, ratio: bestRatio(guarantees, objective) }))
    .filter(({ ratio }) => ratio > 0);
  const property = plain(contest.name, promised.length, (random, index) => {
    const optimum = bestCorner(promised[index].objective, random.split('optimum')).value;
    return optimum > 0 ? reaches({ ...promised[index], optimum }, contest.run, random) : 'undecided';
  });
  const undecided = 'the runs fell short of it, but only narrowly, or before they had settled';
  return [promised.length > 0 && { ...property, undecided }];
}
