import { createRandom, parseOptions, type OnlineAlgorithm } from '@drsub/core';
import * as z from 'zod';
import { environmentOf, type Defaults, type Environment } from '../environment.ts';
import type { Calls } from '../guards/checks.ts';
import { placed } from '../parts/blame.ts';
import { Builder } from '../parts/builder.ts';
import { Planner } from '../parts/plan.ts';
import type { Registry } from '../parts/registry.ts';
import { TIME_SLICE, yieldToEvents, stepOptions } from '../run/controls.ts';
import { dated } from '../run/driver.ts';
import { valueReached } from '../run/maximize.ts';
import type { RunOptions } from '../run/solve.ts';
import { wire, type Pipeline } from '../wiring/pipeline.ts';
import { delaysOf } from './delays.ts';
import { PolicyLearner } from './learner.ts';
import { Adversary } from './adversary.ts';
import { Rounds } from './rounds.ts';
import { scenarioSchema, type PlannedScenario, type Player, type Scenario } from './scenario.ts';

/** An abort rejects with the signal's reason. */
export type SimulationOptions = Pick<RunOptions, 'signal' | 'onStep' | 'onWarning' | 'directory'>;

/** Plain JSON, and the same for the same scenario and seed. */
export interface Simulation {
  readonly version: 1;
  /** The reward of each round, and their total. */
  readonly rewards: number[];
  readonly reward: number;
  /** The total reward of the comparator's fixed point: after the last round, after each, or none. */
  readonly hindsight: number[];
  /** Hindsight less reward, with no ratio applied, so it can be negative. `null` with no comparator. */
  readonly regret: number | null;
  /** Regret over the number of rounds, for each entry of `hindsight`. */
  readonly averageRegret: number[];
  /** D, the sum of the delays, each cut off at the last round. */
  readonly totalDelay: number;
  /** The learner's work, and none of the comparator's. */
  readonly calls: Readonly<Calls>;
  readonly seed: number;
  readonly warnings: string[];
}

/** Calls `action` for 0, 1, …, letting events run in between. */
async function repeat(count: number, signal: AbortSignal | undefined, action: (index: number) => void): Promise<void> {
  for (let index = 0, lastYield = performance.now(); index < count; index++) {
    signal?.throwIfAborted();
    action(index);
    if (performance.now() - lastYield < TIME_SLICE) continue;
    await yieldToEvents();
    lastYield = performance.now();
  }
}

/** A learner that came ready-made, in the place of an algorithm, so that the same checks apply to it. */
const standIn = ({ feedback }: Player): OnlineAlgorithm => ({
  feedback,
  learn() {
    throw placed({ code: 'invalid-input', path: ['learner'], message: 'it is already made' });
  },
});

export async function simulate(
  registry: Registry,
  defaults: Defaults,
  given: Scenario,
  options: SimulationOptions,
): Promise<Simulation> {
  const { signal, onStep, onWarning, directory } = parseOptions(z.strictObject(stepOptions), options, 'simulate');
  const environment = environmentOf(registry, defaults, onWarning);
  const planner = new Planner(registry);
  const scenario = planner.document(scenarioSchema(given), given);
  await planner.load({ directory, signal, warn: environment.warn });

  const { learner, seed } = scenario;
  const random = createRandom(seed);
  const rounds = new Rounds(scenario.rounds, new Builder(registry, random.split('parts'), environment.warn));
  const algorithm = learner ? standIn(learner) : (scenario.algorithm ?? defaults.learner);
  const task = scenario.feedback === 'bandit' ? 'learn-from-rewards' : 'learn';
  const pipeline = wire({ ...scenario, objective: rounds.first, algorithm }, task, environment);
  const delayOf = delaysOf(scenario.delays ?? 1, rounds.length, random.split('delays'));
  const player = learner ?? new PolicyLearner(pipeline, { maxPending: rounds.length, horizon: rounds.length });
  const hindsight = await hindsightOf(scenario, rounds, pipeline, environment, signal);

  const adversary = new Adversary(learner ? { ...pipeline, source: { path: ['learner'] } } : pipeline, rounds, player);
  const rewards: number[] = [];
  const totals: number[] = [];
  let totalDelay = 0;
  onStep?.(0, { ...pipeline.calls });
  await repeat(rounds.length, signal, (round) => {
    const delay = delayOf(round);
    totalDelay += Math.min(delay, rounds.length - round);
    try {
      rewards.push(adversary.play(round, delay) + 0);
    } catch (error) {
      throw dated(error, `in round ${round + 1}`);
    }
    totals.push((totals.at(-1) ?? 0) + rewards[round]);
    onStep?.(round + 1, { ...pipeline.calls });
  });

  const skipped = rounds.length - hindsight.length;
  const regrets = hindsight.map((best, i) => best - totals[skipped + i]);
  return {
    version: 1,
    rewards,
    reward: totals[rounds.length - 1],
    hindsight,
    regret: regrets.at(-1) ?? null,
    averageRegret: regrets.map((regret, i) => regret / (skipped + i + 1)),
    totalDelay,
    calls: { ...pipeline.calls },
    seed,
    warnings: environment.warnings(),
  };
}

async function hindsightOf(
  { comparator, everyRound, hindsight, seed }: PlannedScenario,
  rounds: Rounds,
  { uncounted: { constraint }, parts: { round } }: Pipeline,
  environment: Environment,
  signal: AbortSignal | undefined,
): Promise<number[]> {
  if (hindsight) {
    if (hindsight.length === 1 || hindsight.length === rounds.length) return [...hindsight];
    const message = `has ${hindsight.length} entries, but needs one, or one for each of the ${rounds.length} rounds`;
    throw placed({ code: 'size-mismatch', path: ['hindsight'], message });
  }
  const values: number[] = [];
  const count = comparator === false ? 0 : everyRound ? rounds.length : 1;
  const algorithm = comparator ?? environment.defaults.algorithm;
  // A learner that shows sets is measured against a fixed set.
  const rounding = round && environment.defaults.rounding;
  await repeat(count, signal, (i) => {
    const objective = rounds.sum(rounds.length - count + i + 1, environment.defaults.sum);
    const pipeline = wire({ objective, constraint, algorithm, rounding, seed }, 'maximize', environment);
    values.push(valueReached(pipeline, round ? 'set' : 'point'));
  });
  return values;
}
