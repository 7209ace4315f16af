import type { Algorithm, Constraint, Need } from '@drsub/core';
import { settingsOf, type Setting } from './settings.ts';

/** What is missing for each need, in words. The needs left out can always be derived. */
const LACKS: Partial<Record<Need, (constraint: Constraint) => string | false>> = {
  'linear-maximization': (constraint) =>
    !constraint.maximize && 'needs linear maximisation, and the constraint has no maximize()',
  'capped-maximization': (constraint) =>
    !constraint.maximizeBelow &&
    !(constraint.sets?.matroid && constraint.sets.partition) &&
    'needs linear maximisation below a ceiling, and the constraint has no maximizeBelow()',
  'down-closed': ({ downClosed }) =>
    !downClosed &&
    `needs a down-closed set, and the constraint ${downClosed === false ? 'is not one' : 'does not declare downClosed'}`,
};

/** What a run can be asked to do: the settings whose methods serve it, and the complaint about any other. */
export const TASKS = {
  // An online method maximises one objective by meeting it in every round.
  maximize: {
    settings: ['offline', 'online', 'bandit'],
    otherwise: 'is for minimax problems, and this one has no "minimizer"',
  },
  minimax: { settings: ['minimax'], otherwise: 'cannot solve a minimax problem' },
  learn: { settings: ['online', 'bandit'], otherwise: 'is not an online learner' },
  'learn-from-gradients': { settings: ['online'], otherwise: 'cannot learn from gradients' },
  'learn-from-rewards': {
    settings: ['bandit'],
    otherwise: 'cannot learn from rewards alone, which is all that bandit feedback gives',
  },
} as const satisfies Record<string, { settings: readonly Setting[]; otherwise: string }>;

export type Task = keyof typeof TASKS;

export const isLearning = (task: Task): boolean => task !== 'maximize' && task !== 'minimax';

const serves = (algorithm: Algorithm, task: Task): boolean =>
  TASKS[task].settings.some((setting) => settingsOf(algorithm).includes(setting));

/** The method itself, or the one of its learners that serves the task in its place. */
export const methodFor = (algorithm: Algorithm, task: Task): Algorithm =>
  [algorithm, ...(algorithm.learners ?? [])].find((method) => serves(method, task)) ?? algorithm;

function worksOnSets(algorithm: Algorithm, task: Task): boolean {
  const { needs = [] } = algorithm;
  // A learner that declares nothing plays points.
  const givesSets = isLearning(task) ? needs.includes('sets') : task === 'maximize' && 'start' in algorithm;
  return givesSets && needs.every((need) => need === 'values' || need === 'sets');
}

/** Why a method could not run, or could give an infeasible answer. */
export function obstaclesTo(algorithm: Algorithm, task: Task, constraint: Constraint): string[] {
  if (!serves(algorithm, task)) return [TASKS[task].otherwise];
  if (constraint.setsOnly && !worksOnSets(algorithm, task)) {
    return ['needs a convex set, and a set constraint has no projection'];
  }
  return (algorithm.needs ?? []).flatMap((need) => LACKS[need]?.(constraint) || []);
}
