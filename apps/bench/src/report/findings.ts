import { AXES, COSTS, type Axis, type Cost, type SuiteSummary } from '../model.ts';
import { curveByCost, curveBySteps, type Point } from './curves.ts';
import { differenceOf, type Difference } from './differences.ts';
import { judge, type Judgement } from './judge.ts';
import { finalOf, lacksCosts, runOf, runsOf, type SuiteOutcome } from './runs.ts';
import { estimator, meanOf, type Estimate } from './statistics.ts';

type Method = SuiteSummary['methods'][number];

/** Means over the trials in which the method has a run. With no such trial they are null, and the curves are empty. */
export interface MethodFindings extends Method {
  readonly trials: number;
  readonly curves: Readonly<Record<Axis, readonly Point[]>>;
  readonly final?: Estimate;
  readonly differences: Partial<Record<Axis, Difference>>;
  /** The bound less the final value, trial by trial. */
  readonly gap?: Estimate;
  readonly seconds: number | null;
  readonly calls: number | null;
  readonly gradients: number | null;
  readonly projections: number | null;
  readonly maximizations: number | null;
}

/** All the numbers of a suite, computed once for every file of the report. */
export interface Findings extends Omit<SuiteSummary, 'methods' | 'claims'> {
  readonly wanted: number;
  readonly trials: number;
  /** The one that it chose, unless it lacks that one. */
  readonly axis: Axis;
  /** The name of its main figure. */
  readonly view: Axis | 'sets';
  /** The axes that its trials did not record. */
  readonly lacks: readonly Cost[];
  /** The axes on which its methods have differences from the baseline. */
  readonly comparedOn: readonly Axis[];
  readonly baseline: string;
  /** The mean of the trials' bounds, if each has one. */
  readonly bound?: number;
  readonly methods: readonly MethodFindings[];
  readonly claims: readonly Judgement[];
}

type SuiteFacts = Omit<Findings, 'methods' | 'claims'>;

function methodFindings(method: Method, suite: SuiteFacts, { trials }: SuiteOutcome): MethodFindings {
  const runs = runsOf(trials, method.label);
  const average = (of: (run: (typeof runs)[number]) => number): number | null =>
    runs.length === 0 ? null : meanOf(runs.map(of));
  const iterations = curveBySteps(runs, suite.firstStep);
  const byCost = (cost: Cost): Point[] => (suite.lacks.includes(cost) ? [] : curveByCost(iterations, runs, cost));
  const gaps = trials.flatMap((trial) => {
    const run = runOf(trial, method.label);
    return run && trial.bound !== undefined ? [trial.bound - finalOf(run)] : [];
  });
  const estimate = estimator(runs.length);
  return {
    ...method,
    trials: runs.length,
    curves: { iterations, calls: byCost('calls'), seconds: byCost('seconds') },
    ...(runs.length > 0 && { final: estimate(runs.map(finalOf)) }),
    differences: Object.fromEntries(
      suite.comparedOn.map((axis) => [axis, differenceOf(trials, [method.label, suite.baseline], axis)]),
    ),
    ...(runs.length > 0 && suite.bound !== undefined && { gap: estimate(gaps) }),
    seconds: average((run) => run.seconds),
    calls: suite.lacks.includes('calls') ? null : average((run) => run.spent?.calls.at(-1) ?? 0),
    gradients: average((run) => run.gradients),
    projections: average((run) => run.projections),
    maximizations: average((run) => run.maximizations),
  };
}

export function findingsOf(outcome: SuiteOutcome): Findings {
  const { summary, wanted, trials } = outcome;
  const lacks = lacksCosts(outcome) ? COSTS : [];
  const bounds = trials.flatMap(({ bound }) => bound ?? []);
  const axis = lacks.length > 0 ? 'iterations' : (summary.axis ?? 'iterations');
  const suite: SuiteFacts = {
    ...summary,
    wanted,
    trials: trials.length,
    axis,
    view: summary.sets && !summary.axis ? 'sets' : axis,
    lacks,
    // A method that is stopped early has no set.
    comparedOn: lacks.length > 0 || summary.sets ? ['iterations'] : AXES,
    baseline: summary.baseline ?? summary.methods[0].label,
    ...(bounds.length > 0 && bounds.length === trials.length && { bound: meanOf(bounds) }),
  };
  return {
    ...suite,
    methods: summary.methods.map((method) => methodFindings(method, suite, outcome)),
    claims: summary.claims.map((claim) => judge(claim, outcome)),
  };
}
