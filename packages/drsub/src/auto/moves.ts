import { Annealing, bga, crossover, polish } from '@drsub/algorithms/internal';
import { isDrsubError } from '@drsub/core';
import type { Answer, OfflineAlgorithm, Rounder, RunParts, Search, Transform, Vector } from '@drsub/core';
import { hasExactGradients, marginOf, maximaOf, valueWorkOf, type Steps } from '@drsub/core/internal';
import { isCorner } from '@drsub/core/vector';
import { auto as autoRounding } from '@drsub/rounding';
import { affordable, budgetOf, gradientWork, type Aim, type Budget } from './effort.ts';
import { Incumbent } from './incumbent.ts';

/** The gradients in one step of boosted ascent. */
const NODES = 4;
/** What any search over sets costs to set up. */
const LEAST_DESCENT = 1e4;

/** The moves that the recipe is made of. Each follows one method, counts its work, and offers its answer to `best`. */
export class Moves {
  readonly parts: RunParts;
  readonly aim: Aim;
  readonly budget: Budget;
  readonly best: Incumbent;
  /** Present where sets are searched. */
  readonly round: Rounder | undefined;
  /** The method under way. */
  search: Search | undefined;
  /** The entries read by the moves that a budget limits. */
  work = 0;
  /** The share of the whole recipe that is done. */
  spent = 0;
  /** Whether the last method came to rest. */
  settled = false;
  hasBoosted = false;
  /** Whether the bounds have used up their budgets. */
  proven: boolean;
  /** The searches over sets so far, and what the first took: the measure of the problem's size. */
  descents = 0;
  descentWork = LEAST_DESCENT;
  #lastFound: readonly number[] | undefined;

  constructor(parts: RunParts, aim: Aim) {
    const { objective, constraint } = parts;
    this.parts = parts;
    this.best = new Incumbent(parts, aim.isCloseEnough);
    this.aim = aim;
    this.proven = !parts.proof;
    this.budget = budgetOf(objective, aim);
    // A set function is searched by its sets even if none is asked for: if it is submodular, the best point is one.
    this.round =
      parts.round ?? (objective.multilinear && constraint.sets?.matroid ? autoRounding().prepare(parts) : undefined);
  }

  *follow(algorithm: OfflineAlgorithm, changes: Partial<RunParts> = {}, stepCost = 0): Steps<Answer> {
    const search = (this.search = algorithm.start({ ...this.parts, ...changes }));
    this.settled = false;
    for (let step = 0; step < search.steps && !this.settled; step++) {
      this.settled = search.step();
      this.work += stepCost;
      yield;
    }
    const answer = search.answer();
    this.best.offer(answer);
    return answer;
  }

  /** Whether one gradient may cost more than all of the search. */
  get gradientsAreDear(): boolean {
    return this.#gradientWork > this.budget.search / 2;
  }

  boost(): Steps<Answer> {
    this.hasBoosted = true;
    const most = Math.ceil(60 * Math.max(1, this.aim.effort));
    const iterations = affordable(this.budget.boost, NODES * this.#gradientWork, 10, most);
    return this.follow(bga({ iterations, batch: NODES }), { transform: leastNoisy(this.parts) });
  }

  /** Where a set is wanted, the point only guides rounding. Where the point is the answer, it is climbed to the top. */
  polish(start: Vector): Steps<Answer> {
    const cost = 3 * this.#gradientWork;
    const iterations = this.round
      ? affordable(this.budget.polish, cost, 10, 500)
      : affordable(1000 * this.aim.effort, 1, 50, 1e6);
    return this.follow(polish({ iterations }), { start }, cost);
  }

  /** Cools for this much work, and then descends. */
  *anneal(from: readonly number[], cooling: number): Steps {
    const { parts, best, budget, work: first } = this;
    const former = best.set;
    const random = parts.random.split(`annealing ${this.descents++}`);
    const descent = this.descents === 1 ? budget.descent : Math.max(cooling / 10, 2 * this.descentWork);
    const search = (this.search = new Annealing({ ...parts, random }, { from, cooling, descent }));
    this.settled = false;
    for (let nextOffer = 0; !this.settled;) {
      this.settled = search.step();
      this.work = first + LEAST_DESCENT + search.work;
      const isBetter = search.value > best.setValue + marginOf(parts.objective, search.value);
      if (isBetter && (this.settled || search.work >= nextOffer)) {
        best.offer(search.answer());
        nextOffer = search.work + 4 * valueWorkOf(parts.objective);
        if (best.isOptimal) break;
      }
      yield;
    }
    if (this.descents === 1) this.descentWork = this.work - first;
    else if (former && !best.isOptimal) this.#cross(best.set === former ? search.last : former);
  }

  descend(from: readonly number[]): Steps {
    return this.anneal(from, 0);
  }

  *roundAndDescend(x: Vector): Steps {
    let set: readonly number[];
    try {
      set = this.round?.(x, this.parts.random.split(`round ${this.work}`)) ?? [];
    } catch (error) {
      // Another stage may find a set. If none does, rounding the final point says so.
      if (isDrsubError(error) && error.code === 'no-feasible-set') return;
      throw error;
    }
    this.work += (isCorner(x) ? 1 : 9) * this.#gradientWork;
    yield* this.descend(set);
  }

  /** One step of the bounds. Returns whether the gap has closed. */
  tighten(): boolean {
    this.proven = this.parts.proof?.step(this.best) ?? true;
    const set = this.parts.proof?.set;
    if (set && set !== this.#lastFound) this.best.offer({ x: this.best.x, set });
    this.#lastFound = set;
    return this.best.isOptimal;
  }

  /** A set that is worse than the best as a whole may still be better in parts. */
  #cross(other: readonly number[]): void {
    const { x, set, setValue } = this.best;
    const maxima = maximaOf(this.parts.objective);
    if (!maxima || !set) return;
    const child = crossover(this.parts, maxima, { set, value: setValue }, other);
    this.work += child.work;
    if (child.set !== set) this.best.offer({ x, set: child.set });
  }

  get #gradientWork(): number {
    return gradientWork(this.parts.objective, this.best.set?.length ?? 0);
  }
}

/** With exact gradients, quadrature gives ∇F with no noise. */
function leastNoisy({ transform, oracle, objective }: RunParts): Transform | undefined {
  const rule = transform?.quadrature?.bind(transform);
  if (!rule || !hasExactGradients(objective, oracle)) return transform;
  return { ...transform, sample: (_, positions, weights) => rule(positions, weights) };
}
