import { DrsubError, createRandom, type Kind, type Parts, type Random, type Transform } from '@drsub/core';
import { describeValue, isRecord } from '@drsub/core/internal';
import { checkAlgorithm } from './algorithm/algorithm.ts';
import { checkBound } from './bound.ts';
import { isSize } from './calls.ts';
import { checkConstraint } from './constraint/constraint.ts';
import { checkDirection } from './direction.ts';
import { checkObjective } from './objective/objective.ts';
import { checkOracle } from './oracle.ts';
import { describeReport, reportOf, type Check, type Report } from './report.ts';
import { checkRounding } from './rounding.ts';
import { checkSequence } from './sequence.ts';
import { checkStep } from './step.ts';
import { checkTransform } from './transform/transform.ts';

/** The options of `checkPart` and `assertConforms`. */
export interface CheckPartOptions {
  /** 0 by default. The same seed gives the same report. */
  readonly seed?: number;
  /** Of the sample problem that an oracle, an algorithm, a rounding or a bound is tried on; 5 by default. */
  readonly dimension?: number;
  /** For an algorithm or a step rule that takes one; by default F = f. */
  readonly transform?: Transform;
}

type Checker<K extends Kind> = (part: Parts[K], random: Random, dimension: number, transform?: Transform) => Check[];

const CHECKERS: { [K in Kind]?: Checker<K> } = {
  objective: checkObjective,
  constraint: checkConstraint,
  oracle: checkOracle,
  transform: checkTransform,
  algorithm: checkAlgorithm,
  rounding: checkRounding,
  bound: checkBound,
  sequence: checkSequence,
  step: (rule, random, _dimension, transform) => checkStep(rule, random, transform),
  direction: checkDirection,
};

function refuse(message: string): never {
  throw new DrsubError({ code: 'invalid-input', message });
}

/** Tries a part against the contract of its kind, and against all that it declares. */
export function checkPart<K extends Kind>(kind: K, part: Parts[K], options: CheckPartOptions = {}): Report {
  const { seed = 0, dimension = 5, transform } = options;
  const given: unknown = part;
  const checker: Checker<K> | undefined = Object.hasOwn(CHECKERS, kind) ? CHECKERS[kind] : undefined;
  if (!checker) refuse(`the kinds with checks are ${Object.keys(CHECKERS).join(', ')}; got ${describeValue(kind)}`);
  if (!isRecord(given)) refuse(`expected the ${kind} to check, got ${describeValue(given)}`);
  if (typeof given.create === 'function') refuse('this is a plugin: pass what it creates, or use check() from drsub');
  const size = kind === 'objective' || kind === 'constraint' ? given.dimension : dimension;
  if (!isSize(size)) refuse(`"dimension" must be a whole number of at least 1, got ${describeValue(size)}`);
  return reportOf(checker(part, createRandom(seed), dimension, transform));
}

/** Like `checkPart`, but throws an error that shows each counterexample. */
export function assertConforms<K extends Kind>(kind: K, part: Parts[K], options?: CheckPartOptions): void {
  const report = checkPart(kind, part, options);
  if (report.passed) return;
  const message = [`the ${kind} breaks its contract`, ...describeReport(report)].join('\n  ');
  throw new DrsubError({ code: 'invalid-plugin', message });
}
