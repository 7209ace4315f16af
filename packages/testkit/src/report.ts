/** What broke a check, in words that hold numbers. */
export interface Counterexample {
  /** The vectors that show it, by name. */
  readonly input: Readonly<Record<string, readonly number[]>>;
  readonly expected: string;
  readonly found: string;
}

export type Fault = Omit<Counterexample, 'input'>;

/** A check is `skipped` when none of its trials could have failed. */
export type Check =
  | { readonly name: string; readonly status: 'passed'; readonly trials: number }
  | { readonly name: string; readonly status: 'skipped'; readonly reason: string }
  | { readonly name: string; readonly status: 'failed'; readonly counterexample: Counterexample };

/** What `checkPart` found. */
export interface Report {
  /** Whether no check failed and at least one passed. */
  readonly passed: boolean;
  readonly checks: readonly Check[];
}

export const anyFailed = (checks: readonly Check[]): boolean => checks.some(({ status }) => status === 'failed');

export function reportOf(checks: readonly Check[]): Report {
  return { passed: !anyFailed(checks) && checks.some(({ status }) => status === 'passed'), checks };
}

/** The checks of a part within a part. Those that passed become one, called `name`; the rest say whose they are. */
export function summarised(name: string, checks: readonly Check[], whose: string): Check[] {
  const rest = checks
    .filter(({ status }) => status !== 'passed')
    .map((check) => ({ ...check, name: `${whose}: ${check.name}` }));
  const trials = checks.reduce((total, check) => total + (check.status === 'passed' ? check.trials : 0), 0);
  return reportOf(checks).passed ? [{ name, status: 'passed', trials }, ...rest] : rest;
}

export const show = (value: number): string => String(Number(value.toPrecision(9)));

const MOST_ENTRIES = 12;

/** A long vector is shown by its non-zero entries. */
export function showVector(vector: ArrayLike<number>): string {
  const entries = Array.from(vector);
  if (entries.length <= MOST_ENTRIES) return `[${entries.map(show).join(', ')}]`;
  const shown = entries.flatMap((entry, i) => (entry === 0 ? [] : `${i}: ${show(entry)}`));
  const rest = shown.length > MOST_ENTRIES ? `${shown.length - MOST_ENTRIES} more` : '0 elsewhere';
  return `{ ${[...shown.slice(0, MOST_ENTRIES), rest].join(', ')} }`;
}

/** A line for each check that was skipped, and a few for each that failed. */
export function describeReport({ checks }: Report): string[] {
  return checks.flatMap((check) => {
    if (check.status === 'passed') return [];
    if (check.status === 'skipped') return [`skipped ${check.name}: ${check.reason}`];
    const { input, expected, found } = check.counterexample;
    const vectors = Object.entries(input).map(([name, vector]) => `  ${name} = ${showVector(vector)}`);
    return [`failed ${check.name}`, ...vectors, `  expected: ${expected}`, `  found:    ${found}`];
  });
}
