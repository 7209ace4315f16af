// The answer of a run that was broken off inside a step, or had no time for its final check.
import { isDrsubError, type SetRules, type Vector } from '@drsub/core';
import { Ranking, firstNonFinite } from '@drsub/core/internal';
import { indicator, isCorner, itemsOf } from '@drsub/core/vector';
import { GRACE } from '../deadline.ts';
import type { Environment } from '../environment.ts';
import { isSame } from '../guards/checks.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import type { Found } from './answer.ts';
import { isFeasible, isPlainlyFeasible } from '../guards/feasible.ts';

interface Valued {
  readonly x: Vector;
  readonly value: number;
}

const bestOf = (points: readonly Valued[]): Valued | undefined =>
  points.reduce<Valued | undefined>((best, next) => (best && best.value >= next.value ? best : next), undefined);

/** The best of some points, the most promising first, that can be shown feasible in time. None is taken on trust. */
export function salvage(leads: readonly (Vector | undefined)[], pipeline: Pipeline, environment: Environment): Found {
  const { deadline, warn } = environment;
  const { objective, constraint } = pipeline.uncounted;
  const { round, start, random } = pipeline.parts;
  const origin = new Float64Array(objective.dimension);
  const points = [...leads, start].filter((x): x is Vector => x?.length === origin.length && firstNonFinite(x) < 0);
  const attempt = deadline.phase(GRACE.check);
  const tried: Vector[] = [];
  const feasible: Valued[] = [];
  const offer = (x: Vector): void => {
    if (tried.some((other) => isSame(x, other))) return;
    tried.push(x);
    const verdict = isPlainlyFeasible(constraint, x) || attempt(() => isFeasible(constraint, x));
    if (verdict) feasible.push({ x, value: objective.value(x) });
    else if (verdict === undefined)
      warn("There was no time to check the method's point, so the answer is the best that is known to be feasible.");
  };
  const bestCorner = (): Valued | undefined => bestOf(feasible.filter(({ x }) => isCorner(x)));

  points.forEach(offer);
  const lead = bestOf(feasible)?.x ?? points.at(0) ?? origin;
  if (round && feasible.length > 0 && !bestCorner()) {
    const set = attempt(() => unlessItFails(() => round(lead, random.split('rounding'))));
    if (set) offer(indicator(set, origin.length));
  }
  const { sets } = constraint;
  const isLacking = (): boolean => !(round ? bestCorner() : bestOf(feasible));
  // Also where the first point was lost, since the others may be no more than the start.
  const isLost = points.length > 0 && feasible.at(0)?.x !== points[0];
  if (sets && (isLacking() || isLost)) {
    const corner = origin.slice();
    deadline.phase(GRACE.check)(() => fillCorner(isLost ? points[0] : lead, sets, corner));
    offer(corner);
  }
  if (isLacking()) offer(origin);

  const [best, corner] = [bestOf(feasible), round && bestCorner()];
  if (!best || isLacking()) return deadline.giveUp(`before a feasible ${round ? 'set' : 'point'} was found`);
  return { ...best, set: corner && itemsOf(corner.x), setValue: corner?.value ?? -Infinity };
}

/** For what a broken step may have spoilt. */
export function unlessItFails<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (isDrsubError(error)) return undefined;
    throw error;
  }
}

/** Takes the required items, the largest entries of x as far as they fit, and then any others until there are enough. */
function fillCorner(x: Vector, rules: SetRules, corner: Vector): void {
  const builder = rules.build();
  let size = 0;
  const take = (item: number): void => {
    if (corner[item] === 1 || !builder.fits(item)) return;
    builder.add(item);
    corner[item] = 1;
    size++;
  };
  rules.required?.forEach(take);
  const ranking = new Ranking(x.length);
  ranking.start(x);
  while (ranking.size > 0) take(ranking.take());
  for (let item = 0; item < x.length && size < (rules.atLeast ?? 0); item++) take(item);
}
