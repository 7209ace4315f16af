import { DrsubError, type Issue, type Kind, type Need } from '@drsub/core';
import { MAX_DIMENSION, describeValue, isRecord, suggest } from '@drsub/core/internal';

/** What a member must be, as a test and in words. */
type Rule = readonly [holds: (value: unknown) => boolean, expected: string];

const method: Rule = [(value) => typeof value === 'function', 'a function'];
const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const list: Rule = [Array.isArray, 'an array'];
const names: Rule = [
  (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  'an array of names',
];
const number = (holds: (value: number) => boolean, expected: string): Rule => [
  (value) => typeof value === 'number' && holds(value),
  expected,
];
const size = number(
  (n) => Number.isInteger(n) && n >= 1 && n <= MAX_DIMENSION,
  `a whole number from 1 to ${MAX_DIMENSION}`,
);
const share = number((value) => value > 0 && value <= 1, 'above 0 and at most 1');
const length = number((value) => value >= 0 && value < Infinity, 'a finite number of at least 0');
const second: Rule = [
  (value) => isRecord(value) && size[0](value.dimension) && typeof value.at === 'function',
  'an object with a "dimension" and a function "at"',
];
const curve: Rule = [
  (value) =>
    isRecord(value) && method[0](value.value) && method[0](value.slope) && Array.isArray(value.guarantees ?? []),
  'an object with the functions "value" and "slope", and any "guarantees" as an array',
];
const optional = ([holds, expected]: Rule): Rule => [(value) => value === undefined || holds(value), expected];

/** The contracts of core, as far as they can be checked without calling anything. */
const CONTRACTS: Record<Kind, Record<string, Rule>> = {
  objective: {
    dimension: size,
    monotone: flag,
    value: method,
    gradient: optional(method),
    gamma: optional(share),
    nonNegative: optional(flag),
    multilinear: optional(flag),
    grain: optional(number((value) => value > 0 && value < Infinity, 'a finite number above 0')),
    size: optional(length),
    labels: optional(list),
    track: optional(method),
    minimax: optional(second),
  },
  constraint: {
    dimension: size,
    project: method,
    maximize: optional(method),
    boundMaximum: optional(method),
    warmStart: optional(method),
    downClosed: optional(flag),
    diameter: optional(length),
    lowestPoint: optional(method),
    innerBall: optional(method),
  },
  oracle: { observe: method, deviation: optional(method) },
  transform: {
    sample: method,
    minimumBatch: optional(size),
    reported: optional(share),
    curve: optional(curve),
    guarantees: optional(list),
  },
  algorithm: {
    start: optional(method),
    learn: optional(method),
    descend: optional(method),
    needs: optional(list),
    guarantees: optional(method),
    defaultTransform: optional(method),
    followsCurves: optional(flag),
    learners: optional(list),
  },
  sequence: { length: size, objective: method, sum: optional(method) },
  bound: { prove: method },
  step: { schedule: method },
  direction: { direct: method, memory: optional(names), preconditioned: optional(flag), keepsRegret: optional(flag) },
  rounding: { prepare: method },
};

export const KINDS = Object.keys(CONTRACTS) as Kind[];

/** Whether a value has methods, which no description read from a file can have. */
export const hasMethods = (kind: Kind, value: Record<string, unknown>): boolean =>
  Object.keys(contractOf(kind)).some((member) => typeof value[member] === 'function');

/** A kind that another package added has no contract here. */
const contractOf = (kind: Kind): Record<string, Rule> => (Object.hasOwn(CONTRACTS, kind) ? CONTRACTS[kind] : {});

/** Refuses a part that breaks the contract of its kind, with every fault. */
export function checkContract(kind: Kind, part: unknown): void {
  if (!isRecord(part) || typeof part.then === 'function') {
    const got = isRecord(part) ? 'a promise; fetch what it needs in load()' : describeValue(part);
    throw new DrsubError({ code: 'invalid-plugin', message: `create() must return the ${kind} itself, got ${got}` });
  }
  const contract = contractOf(kind);
  const issues: Issue[] = [];
  for (const member in contract) {
    const [holds, expected] = contract[member];
    // An optional member may be a getter because it is dear, and then it is left until it is needed.
    if (holds(undefined) && Object.getOwnPropertyDescriptor(part, member)?.get) continue;
    if (holds(part[member])) continue;
    issues.push({
      code: 'invalid-plugin',
      message: `the ${kind}'s "${member}" must be ${expected}, got ${describeValue(part[member])}`,
    });
  }
  if (issues.length > 0) throw new DrsubError(issues);
  if (kind === 'algorithm') checkAlgorithm(part);
  if (kind === 'transform' && part.curve && part.guarantees) {
    const message = 'a transform with a "curve" states its "guarantees" inside the curve';
    throw new DrsubError({ code: 'invalid-plugin', message });
  }
}

const NEEDS: Record<Need, true> = {
  values: true,
  gradients: true,
  projection: true,
  'linear-maximization': true,
  'capped-maximization': true,
  'down-closed': true,
  sets: true,
};

function checkAlgorithm({ start, learn, descend, feedback, needs = [], learners = [] }: Record<string, unknown>): void {
  const unknown = (needs as unknown[]).map(String).find((need) => !Object.hasOwn(NEEDS, need));
  if (unknown !== undefined) {
    const message = `its "needs" cannot hold ${describeValue(unknown)}. ${suggest(unknown, Object.keys(NEEDS))}`;
    throw new DrsubError({ code: 'invalid-plugin', message });
  }
  if (!start && !learn && !descend) {
    throw new DrsubError({
      code: 'invalid-plugin',
      message: 'an algorithm needs a function "start", "learn" or "descend"',
    });
  }
  for (const learner of learners as unknown[]) checkContract('algorithm', learner);
  if (learn && feedback !== 'gradients' && feedback !== 'reward') {
    const message = `an online algorithm's "feedback" must be "gradients" or "reward", got ${describeValue(feedback)}`;
    throw new DrsubError({ code: 'invalid-plugin', message });
  }
}
