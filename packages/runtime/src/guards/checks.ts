import type { Vector } from '@drsub/core';
import { describeValue, firstNonFinite, isList } from '@drsub/core/internal';
import type { Deadline } from '../deadline.ts';
import { blame, placed, type Source } from '../parts/blame.ts';

/** The work of a run, by kind. A gradient found by differences counts as the values it took. */
export interface Calls {
  value: number;
  gradient: number;
  /** Answers of the oracle, whatever each took. */
  observation: number;
  /** Gains of single items, from an objective's own tracker. */
  marginal: number;
  projection: number;
  maximization: number;
}

export const noCalls = (): Calls => ({
  value: 0,
  gradient: 0,
  observation: 0,
  marginal: 0,
  projection: 0,
  maximization: 0,
});

/** What a guard does before each call that it passes on: counts it, and lets the deadline break the work off. */
export interface Meter {
  readonly calls: Calls;
  readonly deadline: Deadline;
}

export function finite(source: Source, what: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw placed({ code: 'non-finite', ...source, message: `${what} gave ${describeValue(value)}` });
}

export function checkEntries(source: Source, what: string, vector: Vector): void {
  const bad = firstNonFinite(vector);
  if (bad < 0) return;
  throw placed({ code: 'non-finite', ...source, message: `${what} gave ${vector[bad]} in coordinate ${bad}` });
}

export function isSame(x: Vector, y: Vector): boolean {
  for (let i = 0; i < x.length; i++) if (!Object.is(x[i], y[i])) return false;
  return true;
}

/** A vector that a part returned, as finite numbers of the right count. */
export function checkedVector(source: Source, what: string, given: unknown, dimension: number): Vector {
  if (!isList(given) || given.length !== dimension) {
    throw placed({ code: 'invalid-plugin', ...source, message: `${what} must be an array of ${dimension} numbers` });
  }
  const vector = new Float64Array(given as ArrayLike<number>);
  checkEntries(source, what, vector);
  return vector;
}

/** A method that writes its answer into `out`. */
export type Writer = (input: Vector, out: Vector, warm?: Vector) => unknown;

/**
 * The same method, but it names its part when it throws, writes a NaN, or leaves an entry of `out` as it was. A
 * stricter `check` of what it wrote may stand in for the search for a NaN.
 */
export function guardWriter(source: Source, what: string, write: Writer, check = checkEntries): Writer {
  let proven = false;
  // Made out here: a closure over a call's own arguments would cost an allocation at every call.
  const retrying = (input: Vector, out: Vector, warm?: Vector) => (): unknown => write(input, out.fill(0), warm);
  return (input, out, warm) => {
    // The first call shows whether the method overwrites all of `out`. Stale entries would be a quiet wrong answer.
    if (!proven && input !== out) out.fill(NaN);
    let returned: unknown;
    try {
      returned = write(input, out, warm);
    } catch (error) {
      throw blame(source, error);
    }
    if (!proven && firstNonFinite(out) >= 0)
      explainFirstFailure(source, what, returned, retrying(input, out, warm), out);
    check(source, what, out);
    proven = true;
  };
}

/** Tells a NaN that the method computed from one that it merely left in place. */
function explainFirstFailure(source: Source, what: string, returned: unknown, retry: () => unknown, out: Vector): void {
  const bad = firstNonFinite(out);
  retry();
  if (firstNonFinite(out) >= 0) return;
  const fault = isList(returned) && returned !== out ? 'it returned an array instead' : `it did not set out[${bad}]`;
  throw placed({
    code: 'invalid-plugin',
    ...source,
    message: `${what} must overwrite all of its second argument: ${fault}`,
  });
}
