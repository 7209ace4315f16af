import { bga, costBenefitGreedy, greedy, polish, swapSearch } from '@drsub/algorithms';
import {
  isDrsubError,
  type Answer,
  type OfflineAlgorithm,
  type Rounder,
  type RunParts,
  type Search,
  type Vector,
} from '@drsub/core';
import { domainOf, isCorner, marginOf, projected } from '@drsub/core/internal';
import { auto as autoRounding } from '@drsub/rounding';
import { affordable, effortOf, type Effort } from './effort.ts';
import { Incumbent } from './incumbent.ts';
import { kick } from './kick.ts';

/** A stretch of the recipe. It yields after each step of the method under way. */
type Stage<Outcome = void> = Generator<void, Outcome, void>;

/** The entries that each stage may read. */
const BUDGET = { boost: 3e7, polish: 1e8, swaps: 2e9, restarts: 2.5e8 };
const NODES = 4;
const MOST_RESTARTS = { sets: 400, points: 8 };
/** Restarts end once this share of their budget has passed with no gain. */
const PATIENCE = 0.4;

/** Greedy, boost, polish, round, swap, and restart until the gap closes or the budget is spent. */
export class Recipe {
  readonly best: Incumbent;
  /** The method under way. */
  search: Search | undefined;
  /** The share of the budget that is spent. */
  spent = 0;
  readonly #parts: RunParts;
  readonly #effort: Effort;
  readonly #round: Rounder | undefined;
  #proven: boolean;
  #settled = false;
  #work = 0;

  constructor(parts: RunParts) {
    const { objective, constraint } = parts;
    this.best = new Incumbent(parts);
    this.#parts = parts;
    this.#effort = effortOf(parts);
    this.#proven = !parts.proof;
    // Where the best point is a set, searching sets finds it even if none is asked for.
    this.#round =
      parts.round ?? (objective.multilinear && constraint.sets?.matroid ? autoRounding().prepare(parts) : undefined);
  }

  /** Returns whether it has converged: the gap is closed, or with no bound to close, its last climb came to rest. */
  *run(): Stage<boolean> {
    const { best } = this;
    // Greedy goes first, so that even a run that is cut short has its answer.
    yield* this.#follow(greedy());
    this.spent = 0.05;
    if (this.#round && this.#parts.constraint.sets?.knapsack) yield* this.#follow(costBenefitGreedy());
    if (this.#round && best.set) yield* this.#swap(best.set);
    if (this.#tighten()) return true;

    const polished = yield* this.#polish((yield* this.#boost()).x);
    this.spent = 0.2;
    if (this.#round) yield* this.#restartFrom(polished.x);
    yield* this.#round ? this.#searchSets() : this.#searchPoints();
    if (!best.isOptimal) yield* this.#polish(best.x);
    return best.isOptimal || (this.#settled && !(this.#parts.round && this.#parts.proof));
  }

  *#follow(
    algorithm: OfflineAlgorithm,
    changes: Partial<RunParts> = {},
    stepCost = 0,
  ): Stage<Answer & { value: number }> {
    const search = (this.search = algorithm.start({ ...this.#parts, ...changes }));
    this.#settled = false;
    for (let step = 0; step < search.steps && !this.#settled; step++) {
      this.#settled = search.step();
      this.#work += stepCost;
      yield;
    }
    const answer = search.answer();
    return { ...answer, value: this.best.offer(answer) };
  }

  /** With exact gradients, quadrature gives ∇F with no noise. */
  #boost(): Stage<Answer> {
    const { transform, oracle, objective } = this.#parts;
    const rule =
      !objective.estimated && oracle.deviation?.(objective.dimension) === 0
        ? transform?.quadrature?.bind(transform)
        : undefined;
    const iterations = affordable(BUDGET.boost, NODES * this.#effort.gradient, 10, 60);
    const exact = transform &&
      rule && {
        transform: {
          ...transform,
          sample: (_: unknown, positions: Vector, weights: Vector) => rule(positions, weights),
        },
      };
    return this.#follow(bga({ iterations, batch: NODES }), exact);
  }

  /** Where a set is wanted, the point only guides rounding. Where the point is the answer, it is climbed to the top. */
  #polish(start: Vector): Stage<Answer> {
    const iterations = this.#round ? affordable(BUDGET.polish, 3 * this.#effort.gradient, 10, 500) : 1000;
    return this.#follow(polish({ iterations }), { start }, 3 * this.#effort.gradient);
  }

  #swap(from: readonly number[]): Stage<Answer & { value: number }> {
    const cost = this.#effort.swap(Math.max(from.length, this.best.set?.length ?? 0));
    return this.#follow(
      swapSearch({ from: [...from], iterations: affordable(BUDGET.swaps, cost, 100, 1e7) }),
      {},
      cost,
    );
  }

  *#restartFrom(x: Vector): Stage {
    let set: readonly number[];
    try {
      set = this.#round?.(x, this.#parts.random.split(`round ${this.#work}`)) ?? [];
    } catch (error) {
      // Another stage may find a set. If none does, rounding the final point says so.
      if (isDrsubError(error) && error.code === 'no-feasible-set') return;
      throw error;
    }
    this.#work += 8 * this.#effort.gradient * Number(!isCorner(x)) + this.#effort.gradient;
    yield* this.#swap(set);
  }

  /** One step of the bounds. Returns whether the gap has closed. */
  #tighten(): boolean {
    this.#proven = this.#parts.proof?.step(this.best) ?? true;
    return this.best.isOptimal;
  }

  /** Restarts come from the bound's candidates while it has any, and otherwise from kicks to the best set so far. */
  *#searchSets(): Stage {
    const { best } = this;
    const { objective, constraint } = this.#parts;
    const random = this.#parts.random.split('kicks');
    const first = this.#work;
    let base = best.set;
    let lastGain = 0;
    for (let restart = 0, used = 0; used < 1 && !this.#tighten(); restart++) {
      const before = best.setValue;
      const candidates = this.#candidates();
      if (candidates.length > 0) yield* this.#restartFrom(candidates[restart % candidates.length].slice());
      if (!best.set) return;
      if (candidates.length === 0 || restart % 4 === 3) {
        const found = yield* this.#swap(kick(base ?? best.set, constraint, random));
        // A set that ties with the best becomes the base, so that the search can cross a plateau.
        base = found.value >= best.setValue - marginOf(objective, found.value) ? found.set : undefined;
      }
      const share = Math.max((this.#work - first) / BUDGET.restarts, (restart + 1) / MOST_RESTARTS.sets);
      if (best.setValue > before) lastGain = share;
      used = Math.max(share, (share - lastGain) / PATIENCE);
      this.spent = Math.max(this.spent, 0.2 + 0.8 * used);
    }
    // The bound may still come upon a better set as it uses up its own budget.
    while (!this.#proven && !this.#tighten()) {
      const better = this.#candidates().find(
        (x) => isCorner(x) && objective.value(x) > best.setValue + marginOf(objective, best.setValue),
      );
      if (better) yield* this.#restartFrom(better.slice());
      yield;
    }
  }

  /** Under a general matroid, rounding a fractional point costs more than a restart is worth. */
  #candidates(): readonly Vector[] {
    const { proof, constraint } = this.#parts;
    const all = proof?.candidates ?? [];
    return constraint.sets?.matroid && !constraint.sets.partition ? all.filter(isCorner) : all;
  }

  /** A non-concave f has many stationary points, so it is climbed from a few random ones too. */
  *#searchPoints(): Stage {
    const { constraint } = this.#parts;
    const random = this.#parts.random.split('starts');
    const first = this.#work;
    for (let restart = 0; this.spent < 1 && !this.#tighten(); restart++) {
      yield* this.#polish(
        projected(
          constraint,
          domainOf(constraint).map((upper) => upper * (3 * random.uniform() - 1)),
        ),
      );
      this.spent = 0.2 + 0.8 * Math.max((this.#work - first) / BUDGET.polish, (restart + 1) / MOST_RESTARTS.points);
    }
  }
}
