import type { Answer, Constraint, Known, Vector } from '@drsub/core';
import { contains, isFeasibleSet } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import { checkedVector } from '../guards/checks.ts';
import { placed, type Source } from '../parts/blame.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import { isFeasible } from '../guards/feasible.ts';

/** An answer that has been checked, with values taken afresh from the objective. */
export interface Found extends Known {
  /** In rising order; present when the problem asks for a set. */
  readonly set: readonly number[] | undefined;
}

export function feasibleAnswer(given: Vector, constraint: Constraint, source: Source): Vector {
  const x = checkedVector(source, 'its answer', given, constraint.dimension);
  if (isFeasible(constraint, x)) return x;
  const message = "its answer is not feasible: the constraint's projection moves it";
  throw placed({ code: 'plugin-failed', ...source, message });
}

/** The answer, known to be feasible, and with a set exactly where the problem asks for one. */
export function checkAnswer(answer: Answer, { parts, uncounted, source }: Pipeline): Answer {
  const { constraint } = uncounted;
  if (constraint.setsOnly && !answer.set && !contains(constraint, answer.x)) {
    throw placed({
      code: 'no-feasible-set',
      ...source,
      message: 'it found no set that meets every limit; there may also be none',
    });
  }
  const x = feasibleAnswer(answer.x, constraint, source);
  if (parts.round && answer.set && !isFeasibleSet(constraint, answer.set)) {
    throw placed({ code: 'plugin-failed', ...source, message: 'it gave a set that is not feasible' });
  }
  const set = parts.round && (answer.set ?? parts.round(x, parts.random.split('rounding'))).toSorted((a, b) => a - b);
  return { x, set };
}

export function valued({ x, set }: Answer, { uncounted: { objective } }: Pipeline): Found {
  return { x, value: objective.value(x), set, setValue: set ? objective.value(indicator(set, x.length)) : -Infinity };
}
