// The recipe for an objective whose pairs are too many to store.
import { CoreSearch, type Round } from '@drsub/algorithms/internal';
import type { Proof, Vector } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { drawn, pricingFor, type Forecast, type Pricing, type Steps } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import type { Moves } from './moves.ts';
import { recipe } from './recipe.ts';

/** A shortlist has so many items for each that is chosen, and at least so many. */
const SHORTLIST = { descent: { each: 4, fewest: 256 }, annealing: { each: 20, fewest: 2000 } };
/** Descents go on while one gains this share of the cost, or the first at an effort of 0. */
const DESCENTS = { quick: 6e-3, worthwhile: 2e-3, most: 8 };
/** At an effort of 1: the sweeps of one cooling and its most work, and the coolings that may follow the proof. */
const COOLING = { sweeps: 60, work: 1e9, rounds: 2, worthwhile: 1e-3 };
/** An item with less than this in the proof's point is no part of it. */
const SUPPORT = 0.005;
/** Each of the proof's points is rounded so many ways at most, while the search has taken less than so much work. */
const RESTARTS = { most: 4, work: 1e9 };
/** Before anything better is known, the whole search is taken to cost this many times its first stage. */
const FORESEEN = { quick: 3, full: 8 };

/** The recipe for any objective: by cores where that applies, and otherwise the plain one. */
export function* recipeOrCores(moves: Moves): Steps<boolean> {
  const pricing = moves.round && pricingFor(moves.parts);
  return yield* pricing ? byCores(moves, pricing) : recipe(moves);
}

/** Grow, descend, prove, start again from the proof's point, and anneal. Returns whether the gap is closed. */
function* byCores(moves: Moves, pricing: Pricing): Steps<boolean> {
  const { parts, best, aim } = moves;
  const search = new CoreSearch(parts, pricing);
  const { dimension } = parts.objective;
  const answer = (): { x: Vector; set?: number[] } => {
    const set = best.set ? undefined : search.filled();
    return set && isFeasibleSet(parts.constraint, set) ? { x: indicator(set, dimension), set } : { x: best.x };
  };
  moves.search = { steps: Infinity, step: () => true, current: () => best.x, answer };
  moves.spent = Number.MIN_VALUE;
  yield* search.grow();
  const run = new Run(moves, search);
  run.keep();
  yield* run.descend();
  if (aim.effort > 0) {
    const gained = yield* run.prove();
    if (!gained || aim.effort > 1) yield* run.anneal();
  }
  // What is left of the proof may branch, now that the set is as good as it gets.
  while (!moves.proven && !moves.tighten()) yield;
  return best.isOptimal;
}

class Run {
  readonly #moves: Moves;
  readonly #search: CoreSearch;
  /** The work that the search is thought to take in all. */
  readonly #foreseen: number;
  #favourites: number[] = [];

  constructor(moves: Moves, search: CoreSearch) {
    [this.#moves, this.#search] = [moves, search];
    this.#foreseen =
      search.work * (moves.aim.effort > 0 ? FORESEEN.full * Math.max(1, moves.aim.effort) : FORESEEN.quick);
  }

  keep(): void {
    const { best, parts } = this.#moves;
    const { items } = this.#search;
    if (isFeasibleSet(parts.constraint, items)) best.offer({ x: best.x, set: items });
  }

  *descend(): Steps {
    const worthwhile = this.#moves.aim.effort > 0 ? DESCENTS.worthwhile : DESCENTS.quick;
    for (let round = 0; round < DESCENTS.most; round++) {
      if ((yield* this.#improve(this.#round('descent'))) <= worthwhile) return;
    }
  }

  /** Follows the proof until it starts to branch. Returns whether it gave a point. */
  *prove(): Steps<boolean> {
    const moves = this.#moves;
    const { proof } = moves.parts;
    while (!moves.proven && (proof as Proof & Forecast).workLeft !== 0 && !moves.tighten()) {
      const point = proof?.candidates?.at(0);
      yield* this.#watched([undefined]);
      if (!point) continue;
      yield* this.#restartFrom(point);
    }
    return this.#favourites.length > 0;
  }

  /** A good point is nearly a set, and shows moves that are too far apart for a search to find. */
  *#restartFrom(point: Vector): Steps {
    const [{ best, aim, parts }, search] = [this.#moves, this.#search];
    const support = Int32Array.from(point.keys()).filter((item) => point[item] > SUPPORT);
    this.#favourites = [...support.sort((a, b) => point[b] - point[a])];
    let order: Iterable<number> = support;
    for (let restart = 1; !best.isOptimal; restart++) {
      const { work } = search;
      yield* this.#watched(search.restart(order));
      yield* this.#improve({ ...this.#round('annealing'), items: 0 });
      yield* this.#improve(this.#round('descent'));
      if (restart >= RESTARTS.most * Math.sqrt(aim.effort) || 2 * search.work - work > aim.effort * RESTARTS.work)
        break;
      order = drawn(support, (item) => point[item] ** 2, support.length, parts.random.split(search.work));
    }
    if (best.set) yield* this.#watched(search.moveTo(best.set));
  }

  *anneal(): Steps {
    const { effort } = this.#moves.aim;
    for (let round = 0; round < Math.ceil(COOLING.rounds * Math.sqrt(effort)); round++) {
      if ((yield* this.#improve(this.#round('annealing'))) <= COOLING.worthwhile / effort ** 2) return;
    }
  }

  #round(kind: keyof typeof SHORTLIST): Round {
    const { each, fewest } = SHORTLIST[kind];
    const factor = kind === 'descent' ? 0 : Math.sqrt(this.#moves.aim.effort);
    return {
      items: Math.max(fewest, each * this.#search.items.length),
      favourites: this.#favourites,
      cooling: { sweeps: factor * COOLING.sweeps, work: factor * COOLING.work },
    };
  }

  /** Returns the share of the cost that it gained. */
  *#improve(round: Round): Steps<number> {
    const { cost } = this.#search;
    if (this.#moves.best.isOptimal) return 0;
    yield* this.#watched(this.#search.improve(round));
    this.keep();
    return 1 - this.#search.cost / cost || 0;
  }

  /** Keeps the share of the work that is done up to date. */
  *#watched(steps: Iterable<void>): Steps {
    const moves = this.#moves;
    for (const step of steps) {
      const { work } = this.#search;
      const { workLeft = 0 } = (moves.parts.proof ?? {}) as Forecast;
      moves.spent = work / (work + workLeft + Math.max(this.#foreseen - work, this.#foreseen / 4));
      yield step;
    }
  }
}
