import { DrsubError } from '@drsub/core';
import type { Constraint, Move, Observed, Policy, Random, State, Vector } from '@drsub/core';
import { Blocks } from './blocks.ts';
import { Chain } from './chain.ts';
import { Learners } from './learners.ts';
import { DIRECTIONS, type Plan } from './plan.ts';

/** Places in a memo: the round's block, its number l in that block's shuffle, and a probe's unit vector. */
const BLOCK = 0;
const SLOT = 1;
const PROBE = 2;

function movesOf({ learners, block, sampling }: Plan, points: readonly Vector[]): Move[] {
  return Array.from({ length: Math.min(block, learners + 1) }, (_, slot) => {
    const queries: Vector[] = [];
    for (let k = slot; k < learners; k += block) queries.push(points[k]);
    return { play: points[sampling === 'plays' ? slot : learners], queries };
  });
}

/** Online Frank-Wolfe: learner k guesses the linear maximum of step k, and is paid by the gradient at x_k. */
export class Engine implements Policy {
  readonly memoLength: number;
  readonly #plan: Plan;
  readonly #learners: Learners;
  readonly #chain: Chain;
  readonly #blocks: Blocks;
  /** l for each round of the current block. */
  readonly #order: Vector;
  /** The move for each l below K, and then for all others. They are views of the chain, and so never go stale. */
  readonly #moves: readonly Move[];
  readonly #probe: Move;
  /** A probe's unit vector when a round is asked, and the estimate along it when it is told. */
  readonly #unit: Vector;
  /** The direction and δ. Under any others, the saved points could be infeasible. */
  readonly #shape: Vector;
  #rounds = 0;

  /** The learners keep to `inner`, which is `constraint` itself unless there are probes. */
  constructor(plan: Plan, constraint: Constraint, inner: Constraint) {
    const { dimension } = constraint;
    this.memoLength = PROBE + (plan.sampling === 'probes' ? dimension : 0);
    this.#plan = plan;
    this.#learners = new Learners(inner, plan.schedule, plan.learners);
    this.#chain = new Chain(plan, constraint);
    this.#blocks = new Blocks(plan, this.#learners, dimension);
    this.#order = new Float64Array(plan.block);
    this.#moves = movesOf(plan, this.#chain.points);
    this.#probe = { play: new Float64Array(dimension), queries: [] };
    this.#unit = new Float64Array(dimension);
    this.#shape = Float64Array.of(DIRECTIONS.indexOf(plan.direction), plan.delta);
  }

  ask(random: Random, memo: Vector): Move {
    const { learners, block, sampling, delta } = this.#plan;
    const { points } = this.#chain;
    const id = Math.floor(this.#rounds / block);
    if (this.#rounds % block === 0) this.#begin(id, random);
    const slot = this.#order[this.#rounds++ % block];
    memo.fill(0);
    memo[BLOCK] = id;
    memo[SLOT] = slot;
    if (slot >= learners || sampling !== 'probes') return this.#moves[Math.min(slot, learners)];
    random.direction(this.#unit);
    memo.set(this.#unit, PROBE);
    const { play } = this.#probe;
    for (let i = 0; i < play.length; i++) play[i] = points[slot][i] + delta * this.#unit[i];
    return this.#probe;
  }

  tell(memo: Vector, { gradients, reward }: Observed): void {
    const { learners, block, sampling, delta } = this.#plan;
    const id = memo[BLOCK];
    const slot = memo[SLOT];
    if (slot >= learners) return;
    if (sampling === 'probes') {
      const estimate = this.#unit;
      const scale = (estimate.length / delta) * reward;
      for (let i = 0; i < estimate.length; i++) estimate[i] = scale * memo[PROBE + i];
      this.#blocks.record(id, slot, estimate);
    }
    for (let i = 0; i < gradients.length; i++) this.#blocks.record(id, slot + i * block, gradients[i]);
    this.#blocks.settle(id);
  }

  forget(memo: Vector): void {
    if (memo[SLOT] < this.#plan.learners) this.#blocks.settle(memo[BLOCK]);
  }

  save(): State {
    const own = { rounds: Float64Array.of(this.#rounds), order: this.#order, shape: this.#shape };
    return { ...own, ...this.#learners.save(), ...this.#blocks.save() };
  }

  restore(state: State): void {
    if (this.#shape.some((value, i) => value !== state.shape[i])) {
      const message = 'the snapshot was saved under another direction or δ, so its points may not be feasible';
      throw new DrsubError({ code: 'invalid-snapshot', plugin: this.#plan.name, path: ['state', 'shape'], message });
    }
    this.#blocks.restore(state);
    this.#learners.restore(state);
    this.#rounds = state.rounds[0];
    this.#order.set(state.order);
    // Learners move only between blocks, so their points give the current block's chain again.
    this.#chain.follow(this.#learners.points);
  }

  #begin(id: number, random: Random): void {
    this.#learners.advance();
    this.#chain.follow(this.#learners.points);
    this.#blocks.open(id, this.#chain.room);
    for (let l = 0; l < this.#order.length; l++) this.#order[l] = l;
    random.shuffle(this.#order);
  }
}
