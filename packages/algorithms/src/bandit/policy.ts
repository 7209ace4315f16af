import type { Constraint, Move, Observed, Policy, Random, Schedule, State, Transform, Vector } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { Ray, anchorOf, reportAnchorOf } from '@drsub/core/internal';
import { interpolate } from '@drsub/core/vector';
import { DelayedAscent } from '../online/delayed-ascent.ts';
import type { Exploration } from './exploration.ts';

interface BanditParts {
  readonly constraint: Constraint;
  readonly transform: Transform;
  readonly schedule: Schedule;
  readonly start: Vector | undefined;
  readonly baseline: boolean;
  explorationAt(round: number): Exploration;
  shrinkBy(delta: number): Constraint;
}

/** Places in a memo. A round that exploits leaves them all at 0. */
const PROBED = 0;
const SCALE = 1;
const BASELINE = 2;
const DEPARTURE = 3;
const DIRECTION = 4;

/** Plays its iterate, or with probability λ a probe δ off the ray, whose reward estimates ∇F (Algorithm 3). */
export class BanditPolicy implements Policy {
  readonly memoLength: number;
  readonly #parts: BanditParts;
  readonly #ascent: DelayedAscent;
  readonly #ray: Ray;
  readonly #probeAnchor: Vector;
  readonly #playAnchor: Vector;
  readonly #move: Move;
  readonly #direction: Vector;
  #exploration: Exploration;
  #inner: Constraint;
  #round = 0;
  #probes = 0;
  #meanReward = 0;

  constructor(parts: BanditParts) {
    const { constraint, transform } = parts;
    const { dimension } = constraint;
    this.memoLength = DIRECTION + dimension;
    this.#parts = parts;
    this.#exploration = parts.explorationAt(1);
    this.#inner = parts.shrinkBy(this.#exploration.delta);
    // With both ends of the ray in the shrunk set, every probe is feasible (Lemma 7, Section 4.3).
    this.#probeAnchor = projected(this.#inner, anchorOf(transform, constraint));
    this.#playAnchor = reportAnchorOf(transform, constraint);
    this.#ray = new Ray(transform, constraint, 1, this.#probeAnchor);
    this.#move = { play: new Float64Array(dimension), queries: [] };
    this.#direction = new Float64Array(dimension);
    // The ascent keeps one set for good, while the inner one grows with each plan.
    const current: Constraint = {
      dimension,
      project: (y, out, warm) => this.#inner.project(y, out, warm),
      warmStart: this.#inner.warmStart?.bind(this.#inner),
    };
    const start = projected(this.#inner, parts.start ?? this.#move.play);
    this.#ascent = new DelayedAscent(current, parts.schedule, start, DEPARTURE);
  }

  ask(random: Random, memo: Vector): Move {
    this.#ascent.advance();
    if (++this.#round > this.#exploration.until) this.#plan();
    memo.fill(0);
    if (random.uniform() < this.#exploration.rate) this.#probe(random, memo);
    else interpolate(this.#playAnchor, this.#ascent.x, this.#parts.transform.reported ?? 1, this.#move.play);
    // Bent last, a probe reads f∘φ around a point of the ray, so its estimate already holds the factor φ′.
    this.#ray.bend(this.#move.play);
    return this.#move;
  }

  tell(memo: Vector, { reward }: Observed): void {
    if (memo[PROBED] === 0) return;
    if (this.#parts.baseline) this.#meanReward += (reward - this.#meanReward) / ++this.#probes;
    if (memo[SCALE] === 0) return;
    const gradient = this.#direction;
    const scale = memo[SCALE] * (reward - memo[BASELINE]);
    for (let i = 0; i < gradient.length; i++) gradient[i] = scale * memo[DIRECTION + i];
    this.#ascent.receive(gradient, memo);
  }

  save(): State {
    const bandit = Float64Array.of(this.#round, this.#probes, this.#meanReward, this.#exploration.delta);
    return { ...this.#ascent.save(), bandit };
  }

  restore(state: State): void {
    this.#ascent.restore(state);
    const [round, probes, meanReward, savedDelta] = state.bandit;
    [this.#round, this.#probes, this.#meanReward] = [round, probes, meanReward];
    this.#plan();
    // Saved under a smaller δ, the iterate may be too near a face for the probes to stay inside.
    const { x } = this.#ascent;
    if (savedDelta !== this.#exploration.delta) x.set(projected(this.#inner, x));
  }

  #plan(): void {
    const { constraint, transform } = this.#parts;
    const next = this.#parts.explorationAt(this.#round);
    if (next.delta !== this.#exploration.delta) {
      this.#inner = this.#parts.shrinkBy(next.delta);
      this.#probeAnchor.set(projected(this.#inner, anchorOf(transform, constraint)));
    }
    this.#exploration = next;
  }

  #probe(random: Random, memo: Vector): void {
    const { rate, delta } = this.#exploration;
    const { play } = this.#move;
    const { positions, weights } = this.#ray;
    const direction = this.#direction;
    this.#ray.draw(random);
    // A round has one reward, so one point of a larger batch, drawn uniformly, stands for all of them.
    const chosen = positions.length > 1 ? random.integer(positions.length) : 0;
    random.direction(direction);
    memo.set(direction, DIRECTION);
    this.#ray.straight(this.#ascent.x, chosen, play);
    for (let i = 0; i < play.length; i++) play[i] += delta * direction[i];
    memo[PROBED] = 1;
    // With no mean to subtract yet, one huge estimate would hold the adaptive step down for good: only start the mean.
    if (this.#parts.baseline && this.#probes === 0) return;
    memo[SCALE] = (positions.length * weights[chosen] * play.length) / (rate * delta);
    // The mean is fixed now, so it is independent of the direction however late the reward comes.
    memo[BASELINE] = this.#meanReward;
    this.#ascent.depart(memo);
  }
}
