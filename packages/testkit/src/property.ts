import type { Random, Vector } from '@drsub/core';
import { messageOf } from '@drsub/core/internal';
import { anyFailed, type Check, type Fault } from './report.ts';

/** `undecided` is for a trial that could not have failed. */
export type Verdict = Fault | 'holds' | 'undecided';

type Input = Record<string, Vector>;

/** One drawn instance of a property. */
interface Trial {
  readonly input: Input;
  /** It must stay a fair test when entries of the input are rounded or set to 0. */
  test(input: Input): Verdict;
}

/** Something that must hold of a part. Running its trials makes one check of a report. */
export interface Property {
  readonly name: string;
  /** 60 if left out. */
  readonly trials?: number;
  /** Why every trial may come out undecided. */
  readonly undecided?: string;
  draw(random: Random, index: number): Trial;
}

/** Properties, with a gap for each that does not apply. */
export type Properties = readonly (Property | false | undefined)[];

const TRIALS = 60;
const SHRINK_ATTEMPTS = 400;

export const trial = <Given extends Input>(input: Given, test: (input: Given) => Verdict): Trial => ({ input, test });

/** A property with nothing to shrink. */
export const plain = (name: string, trials: number, test: (random: Random, index: number) => Verdict): Property => ({
  name,
  trials,
  draw: (random, index) => trial({}, () => test(random, index)),
});

export const isFault = (verdict: Verdict): verdict is Fault => typeof verdict === 'object';

/** The first fault; failing that, whether anything was decided. */
export function forAll<Item>(items: Iterable<Item>, test: (item: Item) => Verdict): Verdict {
  let result: Verdict = 'undecided';
  for (const item of items) {
    const verdict = test(item);
    if (isFault(verdict)) return verdict;
    if (verdict === 'holds') result = verdict;
  }
  return result;
}

const NO_ERROR = 'no error';

export const thrown = (error: unknown): Fault => ({ expected: NO_ERROR, found: `it threw: ${messageOf(error)}` });

/** The test gets copies, so a part that writes to its input cannot spoil the counterexample. */
function attempt(subject: Trial, input: Input): Verdict {
  try {
    return subject.test(Object.fromEntries(Object.entries(input).map(([name, vector]) => [name, vector.slice()])));
  } catch (error) {
    return thrown(error);
  }
}

/** Zeroes ever shorter runs of entries, then rounds the rest, for as long as the test fails in the same way. */
function shrink(subject: Trial, first: Fault): { input: Input; fault: Fault } {
  let [input, fault, attempts] = [subject.input, first, 0];
  const adopt = (name: string, change: (vector: Vector) => Vector): boolean => {
    if (attempts >= SHRINK_ATTEMPTS) return false;
    const simpler = change(input[name]);
    if (simpler.every((entry, i) => entry === input[name][i])) return true;
    attempts++;
    const verdict = attempt(subject, { ...input, [name]: simpler });
    if (!isFault(verdict) || (verdict.expected === NO_ERROR) !== (first.expected === NO_ERROR)) return false;
    [input, fault] = [{ ...input, [name]: simpler }, verdict];
    return true;
  };
  for (const [name, { length }] of Object.entries(input)) {
    for (let run = length; run >= 1; run = Math.floor(run / 2)) {
      for (let i = 0; i < length; i += run) adopt(name, (vector) => vector.slice().fill(0, i, i + run));
    }
  }
  for (const [name, vector] of Object.entries(input)) {
    vector.forEach((entry, i) => {
      if (entry === 0) return;
      const rounded = [Math.round(entry), ...[1, 2, 3].map((digits) => Number(entry.toPrecision(digits)))];
      rounded.some((round) => adopt(name, (current) => current.with(i, round)));
    });
  }
  return { input, fault };
}

export function failure(name: string, fault: Fault, vectors: Input = {}): Check {
  const input = Object.fromEntries(Object.entries(vectors).map(([key, vector]) => [key, Array.from(vector)]));
  return { name, status: 'failed', counterexample: { input, ...fault } };
}

function run(property: Property, random: Random): Check {
  const { name, undecided = 'no trial could have failed' } = property;
  let trials = 0;
  for (let index = 0; index < (property.trials ?? TRIALS); index++) {
    let subject: Trial;
    try {
      subject = property.draw(random.split(index), index);
    } catch (error) {
      return failure(name, thrown(error));
    }
    const verdict = attempt(subject, subject.input);
    if (isFault(verdict)) {
      const { input, fault } = shrink(subject, verdict);
      return failure(name, fault, input);
    }
    if (verdict === 'holds') trials++;
  }
  return trials > 0 ? { name, status: 'passed', trials } : { name, status: 'skipped', reason: undecided };
}

/** Runs the basic properties, and then, if they hold, those that would mean nothing without them. */
export function runProperties(random: Random, basic: Properties, further: () => Properties = () => []): Check[] {
  const runAll = (properties: Properties): Check[] =>
    properties.flatMap((property) => (property ? run(property, random.split(property.name)) : []));
  const checks = runAll(basic);
  if (anyFailed(checks)) {
    return [...checks, { name: 'any further checks', status: 'skipped', reason: 'they rest on those above' }];
  }
  try {
    return [...checks, ...runAll(further())];
  } catch (error) {
    return [...checks, failure('sampling', thrown(error))];
  }
}
