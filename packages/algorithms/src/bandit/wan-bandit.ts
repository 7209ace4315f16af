// Wan, Zhang, Chen, Sun and Zhang (2023): bandit multi-linear DR-submodular maximisation, on a product of simplices. The
// rule follows a third party's code, and was not checked against the authors'. The length of a block and the rate are
// our choice, at the theorem's orders in T.
import { parseOptions } from '@drsub/core';
import type { Move, Observed, OnlineAlgorithm, Policy, Random, State, Vector } from '@drsub/core';
import { addScaled, dot, norm } from '@drsub/core/vector';
import * as z from 'zod';
import { drawIndex } from '../online/ada-hedge.ts';
import { horizonOption } from '../online/limits.ts';
import { BY_SLOTS, DrawnSet, checkSize, refuseConstraint, slotsOf } from '../online/slots.ts';
import { method } from '../shared/plugin.ts';
import { hypotenuse } from '../shared/projected-ascent.ts';
import { assuming } from '../shared/ratios.ts';

const NAME = 'wan-bandit';

const options = z.strictObject({
  horizon: horizonOption.describe('T, the rounds to plan for. Without one, or past it, T is the rounds so far.'),
  block: horizonOption.describe('L, the rounds in a block, of which one explores; by default T^⅓, rounded up.'),
  scale: z.number().gt(0).max(1e100).default(1).describe('A factor on the rate of the regularised leader.'),
});

/** The options of `wanBandit`. */
export type WanBanditOptions = z.input<typeof options>;

/** The mass of the weight e^{z−1}. */
const MASS = 1 - 1 / Math.E;

/** One distribution of the point, over its slot's items and, last, no item. Its vectors are parts of the policy's. */
interface Simplex {
  readonly items: readonly number[];
  readonly x: Vector;
  readonly sum: Vector;
  readonly relative: Vector;
  readonly chances: Vector;
}

/** The maximiser of η·⟨sum, x⟩ + Σ ln xᵢ over a simplex: xᵢ = 1/(λ + η·(max − sumᵢ)), for the λ ≥ 1 that makes Σx = 1. */
function lead({ x, sum }: Simplex, rate: number): void {
  const largest = sum.reduce((a, b) => Math.max(a, b));
  // 1/Σx is concave in λ, so Newton's method rises to the root.
  for (let multiplier = 1; ;) {
    let total = 0;
    for (let i = 0; i < x.length; i++) total += x[i] = 1 / (multiplier + rate * (largest - sum[i]));
    const rise = (total * (total - 1)) / dot(x, x);
    if (!(rise > 1e-10 * multiplier)) {
      for (let i = 0; i < x.length; i++) x[i] /= total;
      return;
    }
    multiplier += rise;
  }
}

/** Places in a memo: the estimate for a reward of 1, and before it its dual local norm, which is 0 unless it explores. */
const LENGTH = 0;
const ESTIMATE = 1;

class WanPolicy implements Policy {
  readonly memoLength: number;
  readonly #simplices: readonly Simplex[];
  /** d, the dimension of the product of the simplices. */
  readonly #freedom: number;
  readonly #blockAt: (round: number) => number;
  readonly #scale: number;
  readonly #move: DrawnSet;
  readonly #x: Vector;
  /** The estimates of ∇F so far. */
  readonly #sum: Vector;
  /** The direction of a probe, as a share of x in each coordinate. */
  readonly #relative: Vector;
  /** The distributions that a round draws from. */
  readonly #chances: Vector;
  #round = 0;
  #blockEnd = 0;
  #exploresAt = 0;
  /** The largest dual local norm of an estimate, and the root of their summed squares. */
  #longest = 0;
  #travelled = 0;

  constructor(slots: (readonly number[])[], dimension: number, blockAt: (round: number) => number, scale: number) {
    this.#freedom = slots.reduce((total, items) => total + items.length, 0);
    checkSize(this.#freedom, NAME);
    const size = this.#freedom + slots.length;
    [this.#x, this.#sum, this.#relative, this.#chances] = Array.from({ length: 4 }, () => new Float64Array(size));
    let end = 0;
    this.#simplices = slots.map((items) => {
      const range = [end, (end += items.length + 1)];
      const [x, sum, relative, chances] = [this.#x, this.#sum, this.#relative, this.#chances].map((whole) =>
        whole.subarray(...range),
      );
      return { items, x, sum, relative, chances };
    });
    this.memoLength = ESTIMATE + size;
    this.#blockAt = blockAt;
    this.#scale = scale;
    this.#move = new DrawnSet(dimension);
  }

  ask(random: Random, memo: Vector): Move {
    if (++this.#round > this.#blockEnd) this.#startBlock(random);
    memo.fill(0);
    this.#chances.set(this.#x);
    if (this.#round === this.#exploresAt && this.#freedom > 0) this.#explore(random, memo);
    this.#move.clear();
    for (const { items, chances } of this.#simplices) {
      const drawn = drawIndex(chances, random);
      if (drawn < items.length) this.#move.add(items[drawn]);
    }
    return this.#move;
  }

  tell(memo: Vector, { reward }: Observed): void {
    if (memo[LENGTH] === 0) return;
    const length = Math.abs(reward) * memo[LENGTH];
    addScaled(this.#sum, reward, memo.subarray(ESTIMATE), this.#sum);
    this.#longest = Math.max(this.#longest, length);
    this.#travelled = hypotenuse(this.#travelled, length);
  }

  save(): State {
    const progress = Float64Array.of(this.#round, this.#blockEnd, this.#exploresAt, this.#longest, this.#travelled);
    return { x: this.#x, sum: this.#sum, progress };
  }

  restore(state: State): void {
    this.#x.set(state.x);
    this.#sum.set(state.sum);
    [this.#round, this.#blockEnd, this.#exploresAt, this.#longest, this.#travelled] = state.progress;
  }

  /**
   * With a barrier of parameter ν, the leader's regret is about ν·ln T/η + η·Σ‖g‖², as long as η·‖g‖ ≤ ½ in the dual
   * local norm. The rate balances the two within that limit, and so is free of the rewards' units.
   */
  #startBlock(random: Random): void {
    const length = this.#blockAt(this.#round);
    this.#exploresAt = this.#round + random.integer(length);
    this.#blockEnd = this.#round + length - 1;
    const balance = this.#travelled / Math.sqrt(this.#x.length * Math.log1p(this.#round));
    const rate = this.#longest > 0 ? this.#scale / Math.max(2 * this.#longest, balance) : 0;
    for (const simplex of this.#simplices) lead(simplex, Math.min(rate, Number.MAX_VALUE));
  }

  /**
   * Draws h on the barrier's ellipsoid at x. The expected reward is linear in each coordinate, so the difference between
   * z·x and a point that differs in one coordinate gives ⟨∇F(x), h⟩ with no bias; a coin says which of the two to play.
   * That times d·∇²Φ(x)·h estimates ∇F(x), but for a constant in each simplex, which the leader ignores.
   */
  #explore(random: Random, memo: Vector): void {
    const freedom = this.#freedom;
    const z = Math.log1p(random.uniform() * (Math.E - 1));
    this.#drawDirection(random);
    for (let i = 0; i < this.#chances.length; i++) this.#chances[i] *= z;
    for (const { items, chances } of this.#simplices) chances[items.length] += 1 - z;

    let [slot, index] = [0, random.integer(freedom)];
    while (index >= this.#simplices[slot].items.length) index -= this.#simplices[slot++].items.length;
    const { items, x, relative, chances } = this.#simplices[slot];
    const h = x[index] * relative[index];
    // A step up takes its chance from no item. Where that has too little, a step down shows the same slope.
    const step = z < 1 / 2 ? 1 / 2 : z * h > chances[items.length] ? -z * h : z * h;
    const moves = random.uniform() < 1 / 2;
    if (step === 0) return;
    if (moves) {
      chances[index] += step;
      chances[items.length] -= step;
    }
    const factor = ((moves ? 2 : -2) * MASS * freedom ** 2 * h) / step;
    memo[LENGTH] = Math.abs(factor);
    for (let i = 0; i < this.#x.length; i++) memo[ESTIMATE + i] = (factor * this.#relative[i]) / this.#x[i];
  }

  /** The log barrier's local norm of h is ‖h/x‖, and h stays in a simplex's plane when h/x is orthogonal to x. */
  #drawDirection(random: Random): void {
    const whole = this.#relative;
    random.addNormals(1, whole.fill(0));
    for (const { x, relative } of this.#simplices) addScaled(relative, -dot(relative, x) / dot(x, x), x, relative);
    const length = norm(whole);
    for (let i = 0; length > 0 && i < whole.length; i++) whole[i] /= length;
  }
}

/** Plays sets under a size limit or a partition, and learns from their rewards alone, with regret O(T^⅔·ln T). */
export function wanBandit(input: WanBanditOptions = {}): OnlineAlgorithm {
  const { horizon, block, scale } = parseOptions(options, input, NAME);
  return {
    feedback: 'reward',
    horizon,
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => (block === undefined ? [assuming(BY_SLOTS, 'matroid')] : []),
    learn({ constraint, ...parts }) {
      const slots = slotsOf(constraint) ?? refuseConstraint(NAME, 'a size limit or a partition');
      const planned = horizon ?? parts.horizon ?? 1;
      const blockAt = (round: number): number => block ?? Math.ceil(Math.cbrt(Math.max(planned, round)));
      return new WanPolicy(slots, constraint.dimension, blockAt, scale);
    },
  };
}

export const wanBanditPlugin = method(
  NAME,
  options,
  wanBandit,
  'Plays sets under a size limit or a partition, and follows the log-barrier leader from their rewards alone.',
);
