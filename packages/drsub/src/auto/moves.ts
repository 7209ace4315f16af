import { bga, polish, swapSearch } from '@drsub/algorithms/internal';
import { isDrsubError } from '@drsub/core';
import type { Answer, OfflineAlgorithm, Rounder, RunParts, Search, Transform, Vector } from '@drsub/core';
import { hasExactGradients } from '@drsub/core/derive';
import { isCorner } from '@drsub/core/vector';
import { auto as autoRounding } from '@drsub/rounding';
import { BUDGET, affordable, effortOf, type Aim, type Effort } from './effort.ts';
import { Incumbent } from './incumbent.ts';

/** A stage of the recipe. It yields after each step of the method under way. */
export type Stage<Outcome = void> = Generator<void, Outcome, void>;

type Valued = Answer & { readonly value: number };

/** The gradients in one step of boosted ascent. */
const NODES = 4;

/** The moves that the recipe is made of. Each follows one method, counts its work, and offers its answer to `best`. */
export class Moves {
  readonly parts: RunParts;
  readonly aim: Aim;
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
  /** Whether the bounds have used up their budgets. */
  proven: boolean;
  readonly #effort: Effort;
  #lastFound: readonly number[] | undefined;

  constructor(parts: RunParts, aim: Aim) {
    const { objective, constraint } = parts;
    this.parts = parts;
    this.best = new Incumbent(parts, aim.isCloseEnough);
    this.aim = aim;
    this.proven = !parts.proof;
    this.#effort = effortOf(parts);
    // A set function is searched by its sets even if none is asked for: if it is submodular, the best point is one.
    this.round =
      parts.round ?? (objective.multilinear && constraint.sets?.matroid ? autoRounding().prepare(parts) : undefined);
  }

  *follow(algorithm: OfflineAlgorithm, changes: Partial<RunParts> = {}, stepCost = 0): Stage<Valued> {
    const search = (this.search = algorithm.start({ ...this.parts, ...changes }));
    this.settled = false;
    for (let step = 0; step < search.steps && !this.settled; step++) {
      this.settled = search.step();
      this.work += stepCost;
      yield;
    }
    const answer = search.answer();
    return { ...answer, value: this.best.offer(answer) };
  }

  boost(): Stage<Answer> {
    const iterations = affordable(BUDGET.boost, NODES * this.#effort.gradient(this.best.set?.length ?? 0), 10, 60);
    return this.follow(bga({ iterations, batch: NODES }), { transform: leastNoisy(this.parts) });
  }

  /** Where a set is wanted, the point only guides rounding. Where the point is the answer, it is climbed to the top. */
  polish(start: Vector): Stage<Answer> {
    const cost = 3 * this.#effort.gradient(this.best.set?.length ?? 0);
    const iterations = this.round ? affordable(BUDGET.polish, cost, 10, 500) : 1000;
    return this.follow(polish({ iterations }), { start }, cost);
  }

  swap(from: readonly number[]): Stage<Valued> {
    const cost = this.#effort.swap(Math.max(from.length, this.best.set?.length ?? 0));
    const iterations = affordable(BUDGET.swaps, cost, 100, 1e7);
    return this.follow(swapSearch({ from: [...from], iterations }), {}, cost);
  }

  *roundAndSwap(x: Vector): Stage {
    let set: readonly number[];
    try {
      set = this.round?.(x, this.parts.random.split(`round ${this.work}`)) ?? [];
    } catch (error) {
      // Another stage may find a set. If none does, rounding the final point says so.
      if (isDrsubError(error) && error.code === 'no-feasible-set') return;
      throw error;
    }
    this.work += (isCorner(x) ? 1 : 9) * this.#effort.gradient(this.best.set?.length ?? 0);
    yield* this.swap(set);
  }

  /** One step of the bounds. Returns whether the gap has closed. */
  tighten(): boolean {
    this.proven = this.parts.proof?.step(this.best) ?? true;
    const set = this.parts.proof?.set;
    if (set && set !== this.#lastFound) this.best.offer({ x: this.best.x, set });
    this.#lastFound = set;
    return this.best.isOptimal;
  }
}

/** With exact gradients, quadrature gives ∇F with no noise. */
function leastNoisy({ transform, oracle, objective }: RunParts): Transform | undefined {
  const rule = transform?.quadrature?.bind(transform);
  if (!rule || !hasExactGradients(objective, oracle)) return transform;
  return { ...transform, sample: (_, positions, weights) => rule(positions, weights) };
}
