import type { Vector } from '@drsub/core';
import { ProjectedAscent } from '../shared/projected-ascent.ts';
import type { Player } from './players.ts';

/** A point that takes extra-gradient steps: it looks ahead, then moves from where it stood, on the same schedule. */
export class Extragradient {
  readonly x: Vector;
  /** x′, where the last look ended. */
  readonly ahead: Vector;
  readonly #predictor: ProjectedAscent;
  readonly #corrector: ProjectedAscent;

  constructor({ constraint, schedule, start }: Player) {
    // An adaptive step shrinks with the gradients of both halves: one sized for a faint look would fling the move.
    const shared = (t: number): number => schedule(t, Math.max(this.#predictor.travelled, this.#corrector.travelled));
    this.#corrector = new ProjectedAscent(constraint, shared, start);
    this.#predictor = new ProjectedAscent(constraint, shared, start);
    this.x = this.#corrector.x;
    this.ahead = this.#predictor.x;
  }

  look(direction: Vector): void {
    this.ahead.set(this.x);
    this.#predictor.step(direction);
  }

  move(direction: Vector): void {
    this.#corrector.step(direction);
  }
}
