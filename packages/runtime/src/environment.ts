import { Deadline } from './deadline.ts';
import type { Registry } from './parts/registry.ts';
import { warningsFor, type Warnings } from './warnings.ts';

/** The names of the plugins that stand in where a description gives none. */
export interface Defaults {
  readonly oracle: string;
  readonly algorithm: string;
  readonly learner: string;
  readonly rounding: string;
  /** A cheap method for the replies that measure a minimax run's progress. */
  readonly quickReply: string;
  /** The objective that adds up a simulation's rounds, from the options `objectives` and `weights`. */
  readonly sum: string;
}

export const DEFAULTS: Defaults = {
  oracle: 'exact',
  algorithm: 'auto',
  learner: 'obga',
  rounding: 'auto',
  quickReply: 'greedy',
  sum: 'sum',
};

/** What one call of the runtime works with. */
export interface Environment extends Warnings {
  readonly registry: Registry;
  readonly defaults: Defaults;
  readonly deadline: Deadline;
}

export function environmentOf(
  registry: Registry,
  defaults: Defaults,
  onWarning?: (message: string) => void,
  deadline = new Deadline(),
): Environment {
  const { warn, warnings } = warningsFor(onWarning);
  registry.warnings.forEach(warn);
  return { registry, defaults, deadline, warn, warnings };
}
