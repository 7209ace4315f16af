import type { Move, OnlineAlgorithm, Policy, Random, Vector } from '@drsub/core';
import { contains, isFeasibleSet } from '@drsub/core/derive';
import { checkEntries } from '../guards/checks.ts';
import { blaming, placed, type Source } from '../parts/blame.ts';
import { toleranceOf } from '../guards/feasible.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import { Arena } from './arena.ts';
import { FeedbackReader, type Feedback } from './feedback.ts';
import { PendingRounds, defaultCap } from './pending.ts';
import {
  numbersOf,
  readSnapshot,
  readingsOf,
  refuseConstraint,
  snapshotOf,
  type Identity,
  type Snapshot,
} from './snapshot.ts';

/** Its vectors are the caller's to keep or change. `JSON.stringify` writes them as arrays. */
export interface Round {
  /** 1 for the first round, and one more for each after it. */
  readonly id: number;
  /** The feasible point to play. */
  readonly play: Vector;
  /** The points whose gradients the learner wants; none for a bandit learner. */
  readonly queries: readonly Vector[];
  /** With a rounding, the feasible set to show, in rising order. Where the feedback is a reward, `play` is its corner. */
  readonly items?: number[];
}

export interface Learner {
  /** What `tell` takes. */
  readonly feedback: OnlineAlgorithm['feedback'];
  /** The share of the best fixed point's reward that it approaches, given what is declared of the objectives. */
  readonly guarantee: number | null;
  /** The number of rounds that await feedback. */
  readonly pending: number;
  /** Starts a round, using all the feedback so far. At `maxPending`, the oldest pending round is given up. */
  ask(): Round;
  /** Takes a round's feedback, however late. What it refuses leaves the learner as it was. */
  tell(id: number, feedback: Feedback): void;
  snapshot(): Snapshot;
}

interface Bookkeeping {
  readonly maxPending?: number;
  readonly horizon?: number;
}

/** The bookkeeping around a policy. */
export class PolicyLearner implements Learner {
  readonly feedback: OnlineAlgorithm['feedback'];
  readonly guarantee: number | null;
  readonly #pipeline: Pipeline;
  readonly #source: Source;
  readonly #newPolicy: () => Policy;
  readonly #policy: Policy;
  readonly #random: Random;
  readonly #reader: FeedbackReader;
  readonly #pending: PendingRounds;
  readonly #arena = new Arena();
  #identity: Identity | undefined;

  constructor(pipeline: Pipeline, { maxPending, horizon }: Bookkeeping) {
    const algorithm = pipeline.algorithm as OnlineAlgorithm;
    const { constraint, transform, start, round, random } = pipeline.parts;
    this.feedback = algorithm.feedback;
    // A bandit's theorem needs the reward of the very point that it chose.
    this.guarantee = round && algorithm.feedback === 'reward' ? null : pipeline.guarantee;
    this.#pipeline = pipeline;
    this.#source = pipeline.source;
    this.#newPolicy = () =>
      blaming(pipeline.source, () => algorithm.learn({ constraint, transform, start, horizon, round }));
    this.#policy = this.#newPolicy();
    this.#random = random.split('learner');
    this.#reader = new FeedbackReader(algorithm.feedback, constraint.dimension);
    this.#pending = new PendingRounds(maxPending ?? defaultCap(this.#policy.memoLength));
  }

  get pending(): number {
    return this.#pending.byId.size;
  }

  ask(): Round {
    for (let old = this.#pending.evict(); old; old = this.#pending.evict()) {
      const { memo } = old;
      blaming(this.#source, () => this.#policy.forget?.(memo));
    }
    const memo = new Float64Array(this.#policy.memoLength);
    const move = blaming(this.#source, () => this.#policy.ask(this.#random, memo));
    const play = this.#copy(move.play);
    const queries = move.queries.map((query) => this.#copy(query));
    const items = this.#itemsOf(move, play);
    if (items && this.feedback === 'reward') {
      play.fill(0);
      for (const item of items) play[item] = 1;
    }
    return { id: this.#pending.add({ queries: queries.length, memo }), play, queries, ...(items && { items }) };
  }

  tell(id: number, feedback: Feedback): void {
    const round = this.#pending.get(id);
    const observed = this.#reader.read(feedback, round.queries);
    this.#pending.byId.delete(id);
    blaming(this.#source, () => this.#policy.tell(round.memo, observed));
  }

  snapshot(): Snapshot {
    const state = Object.entries(blaming(this.#source, () => this.#policy.save()));
    // JSON would store a NaN as null, and the loss would show only when it is too late.
    for (const [name, vector] of state) checkEntries(this.#source, `save(), in "${name}",`, vector);
    for (const { memo } of this.#pending.byId.values()) checkEntries(this.#source, 'ask(), in its memo,', memo);
    return snapshotOf({
      ...structuredClone(this.#identify()),
      rounds: this.#pending.asked,
      random: this.#random.save(),
      state: Object.fromEntries(state.map(([name, vector]) => [name, numbersOf(vector)])),
      pending: Array.from(this.#pending.byId, ([id, { queries, memo }]) => ({ id, queries, memo: numbersOf(memo) })),
    });
  }

  /** For a learner that has not yet been asked. */
  restore(saved: unknown): void {
    const { memoLength } = this.#policy;
    const { constraint } = this.#pipeline.uncounted;
    const expected = { identity: this.#identify(), constraint, state: this.#policy.save(), memoLength };
    const { rounds, random, state, pending } = readSnapshot(saved, expected);
    // Readings cannot tell every two sets apart, so a spare policy shows what the saved one would play next.
    const trial = this.#newPolicy();
    const { play } = blaming({ path: ['restore'] }, () => {
      this.#random.restore(random);
      trial.restore(structuredClone(state));
      this.#policy.restore(state);
      return trial.ask(this.#random.split('trial'), new Float64Array(memoLength));
    });
    if (!contains(constraint, this.#copy(play), toleranceOf(constraint))) refuseConstraint();
    this.#pending.restore(rounds, pending);
  }

  #itemsOf({ items }: Move, play: Vector): number[] | undefined {
    const { parts, uncounted } = this.#pipeline;
    if (!parts.round) return undefined;
    if (items && !isFeasibleSet(uncounted.constraint, items))
      throw placed({ code: 'plugin-failed', ...this.#source, message: 'ask() gave a set that is not feasible' });
    return (items ?? parts.round(play, this.#random)).toSorted((a, b) => a - b);
  }

  #identify(): Identity {
    const { uncounted, source, transformName } = this.#pipeline;
    return (this.#identity ??= {
      dimension: uncounted.constraint.dimension,
      algorithm: source.plugin ?? null,
      transform: transformName ?? null,
      constraint: readingsOf(uncounted.constraint),
    });
  }

  #copy(point: Vector): Vector {
    const { dimension } = this.#pipeline.uncounted.constraint;
    if (point.length !== dimension) {
      throw placed({
        code: 'invalid-plugin',
        ...this.#source,
        message: `ask() must give points of ${dimension} numbers`,
      });
    }
    const copy = this.#arena.take(dimension);
    let zero = 0;
    // Adding 0 turns −0, which a snapshot cannot hold, into 0. Anything but a finite number spoils the sum of zeros.
    for (let i = 0; i < dimension; i++) zero += 0 * (copy[i] = point[i] + 0);
    if (zero !== 0) checkEntries(this.#source, 'ask()', copy);
    return copy;
  }
}
