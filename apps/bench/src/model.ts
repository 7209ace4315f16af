// What the three parts of the bench hand one another: suites/ makes jobs, execution/ runs and stores them, and report/
// reads the outcome. All of it is plain JSON, so that it crosses threads, machines and restarts unchanged.

/** Of results.json. */
export const RESULTS_VERSION = 1;

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export interface Claim {
  readonly text: string;
  /** How to judge it from paired trials. claims.ts defines the form. */
  readonly test: Json;
}

/** A figure that the paper prints for a method. */
export interface PaperRow {
  readonly value: number;
  readonly seconds: number;
  /** Whether the paper's label for the row is a slip, corrected here. */
  readonly relabelled?: boolean;
}

/** What the report needs to know of a suite, once its sweeps and added methods are spelt out. */
export interface SuiteSummary {
  readonly id: string;
  readonly description: string;
  readonly setting: 'offline' | 'online' | 'minimax';
  readonly axes: { readonly x: string; readonly y: string };
  readonly better: 'higher' | 'lower';
  /** The x of a curve's first point: 0 for a start, 1 for a first round. */
  readonly firstStep: number;
  readonly methods: readonly { readonly label: string; readonly note?: string; readonly paper?: PaperRow }[];
  readonly claims: readonly Claim[];
  /** Where its data comes from, when it uses ratings. */
  readonly data?: { readonly synthetic: boolean; readonly label: string };
  /** Each setting that the paper left open, and what was chosen. */
  readonly choices: readonly string[];
}

/** The unit of work: one trial of one suite, with all its methods on the same instance. */
export interface Job {
  readonly suite: string;
  /** From 0. */
  readonly trial: number;
  /** A hash of all that the numbers depend on: the suite, its data and its plugins, but not the count of trials. */
  readonly fingerprint: string;
  /** A rough relative cost, so that the longest go first. */
  readonly cost: number;
  /** All that a worker on another machine needs, data included, apart from the plugins' code. */
  readonly payload: Json;
}

export interface MethodRun {
  readonly label: string;
  readonly curve: readonly number[];
  readonly seconds: number;
  readonly gradients: number;
  readonly projections: number;
  readonly maximizations: number;
}

export interface Trial extends Pick<Job, 'suite' | 'trial' | 'fingerprint'> {
  readonly version: 1;
  readonly methods: readonly MethodRun[];
}

export interface Failure extends Pick<Job, 'suite' | 'trial'> {
  readonly message: string;
}

/** All that a report is drawn from. */
export interface Study {
  /** The command that made it, with no path of the machine. */
  readonly command: string;
  readonly suites: readonly {
    readonly summary: SuiteSummary;
    /** The number asked for. Fewer are present after a failure or an interruption. */
    readonly wanted: number;
    /** By rising number. */
    readonly trials: readonly Trial[];
  }[];
  readonly failures: readonly Failure[];
}
