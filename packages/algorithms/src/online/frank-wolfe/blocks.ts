import { DrsubError, type State, type Vector } from '@drsub/core';
import type { Learners } from './learners.ts';
import type { Plan } from './plan.ts';
import { Spares } from './spares.ts';

/** A block whose update waits for feedback. */
interface Block {
  /** The number of its rounds, asked for or not, that have yet to give their G_k or be forgotten. */
  waiting: number;
  /** The chain's `room` when the block was played. */
  readonly room: Vector;
  /** Every G_k, then a 1 for each that has come. It is taken at the first feedback. */
  gradients?: Vector;
}

/** Holds each block's gradients until all are in, and then pays the learners. A closed block's memory is reused. */
export class Blocks {
  readonly #plan: Plan;
  readonly #learners: Learners;
  /** Open blocks from before the latest. That one stays out, since a map allocates as entries come and go. */
  readonly #earlier = new Map<number, Block>();
  #latest: Block | undefined;
  #latestId = -1;
  readonly #momentum: Vector;
  readonly #averaged: Vector;
  /** K·n, which is also where the marks start in a block's `gradients`. */
  readonly #size: number;
  readonly #spare = new Spares<Block>();
  readonly #spareGradients = new Spares<Vector>();

  constructor(plan: Plan, learners: Learners, dimension: number) {
    this.#plan = plan;
    this.#learners = learners;
    this.#momentum = Float64Array.from({ length: plan.learners }, (_, k) => plan.momentum(k + 1));
    this.#averaged = new Float64Array(dimension);
    this.#size = plan.learners * dimension;
  }

  open(id: number, room: Vector): void {
    if (this.#latest) this.#earlier.set(this.#latestId, this.#latest);
    const block = this.#spare.take() ?? { waiting: 0, room: new Float64Array(room.length), gradients: undefined };
    block.waiting = Math.min(this.#plan.learners, this.#plan.block);
    block.room.set(room);
    this.#latest = block;
    this.#latestId = id;
  }

  #find(id: number): Block | undefined {
    return id === this.#latestId ? this.#latest : this.#earlier.get(id);
  }

  /** Notes G_k. */
  record(id: number, k: number, gradient: Vector): void {
    const block = this.#find(id);
    if (!block) return;
    block.gradients ??= this.#spareGradients.take()?.fill(0) ?? new Float64Array(this.#size + this.#plan.learners);
    block.gradients.set(gradient, k * gradient.length);
    block.gradients[this.#size + k] = 1;
  }

  /** One of the rounds that the block waits for has been recorded or forgotten. */
  settle(id: number): void {
    const block = this.#find(id);
    if (!block || --block.waiting > 0) return;
    if (block === this.#latest) this.#latest = undefined;
    else this.#earlier.delete(id);
    if (block.gradients) {
      this.#pay(block.gradients, block.room);
      this.#spareGradients.keep(block.gradients);
    }
    block.gradients = undefined;
    this.#spare.keep(block);
  }

  /** Momentum runs along k. A learner whose gradient never came is passed over. */
  #pay(gradients: Vector, room: Vector): void {
    const averaged = this.#averaged.fill(0);
    const n = averaged.length;
    const measured = room.length > 0;
    for (let k = 0; k < this.#momentum.length; k++) {
      if (gradients[this.#size + k] === 0) continue;
      const rho = this.#momentum[k];
      const payoff = this.#learners.credit(k);
      for (let i = 0, at = k * n; i < n; i++, at++) {
        const mean = (averaged[i] = (1 - rho) * averaged[i] + rho * gradients[at]);
        payoff[i] += measured ? room[at] * mean : mean;
      }
    }
  }

  save(): State {
    const state: Record<string, Vector> = {};
    const open = new Map(this.#earlier);
    if (this.#latest) open.set(this.#latestId, this.#latest);
    for (const [id, { waiting, room, gradients }] of open) {
      state[`waiting:${id}`] = Float64Array.of(waiting);
      if (room.length > 0) state[`room:${id}`] = room;
      if (gradients) state[`gradients:${id}`] = gradients;
    }
    return state;
  }

  restore(state: State): void {
    const { name: plugin, direction, learners } = this.#plan;
    const read = (name: string, length: number): Vector => {
      if (Object.hasOwn(state, name) && state[name].length === length) return state[name].slice();
      const message = `must have ${length} entries: the snapshot is damaged, or was saved under other options`;
      throw new DrsubError({ code: 'invalid-snapshot', plugin, path: ['state', name], message });
    };
    this.#earlier.clear();
    this.#latest = undefined;
    this.#latestId = -1;
    for (const name of Object.keys(state).filter((key) => key.startsWith('waiting:'))) {
      const id = Number(name.slice('waiting:'.length));
      const begun = Object.hasOwn(state, `gradients:${id}`);
      this.#earlier.set(id, {
        waiting: read(name, 1)[0],
        room: direction === 'measured' ? read(`room:${id}`, this.#size) : new Float64Array(0),
        gradients: begun ? read(`gradients:${id}`, this.#size + learners) : undefined,
      });
    }
  }
}
