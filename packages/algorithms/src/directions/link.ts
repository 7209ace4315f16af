import { DrsubError, type Constraint, type DirectionRule, type State, type Vector } from '@drsub/core';
import { firstNonFinite } from '@drsub/core/internal';
import { BoxIterate } from './box-iterate.ts';

/** What the names of a link's vectors start with in a method's state. */
export const SAVED = 'direction';

/** A direction rule with its memory for one run. */
export class DirectionLink {
  /** Present for a preconditioned rule. */
  readonly box: BoxIterate | undefined;
  /** Its live vectors, by their names in a method's state. */
  readonly state: State;
  readonly #rule: DirectionRule;
  readonly #memory: State;
  readonly #direction: Vector;

  constructor(rule: DirectionRule, constraint: Constraint, start: Vector) {
    const vectors = (rule.memory ?? []).map((name) => [name, new Float64Array(start.length)] as const);
    this.box = rule.preconditioned ? new BoxIterate(constraint, start) : undefined;
    this.state = {
      ...Object.fromEntries(vectors.map(([name, vector]) => [`${SAVED}.${name}`, vector])),
      ...(this.box && { [SAVED]: this.box.z }),
    };
    this.#rule = rule;
    // Frozen, since a vector put in the place of one of these would be missing from snapshots.
    this.#memory = Object.freeze(Object.fromEntries(vectors));
    this.#direction = new Float64Array(start.length);
  }

  /** The direction of step t from x, which the next call overwrites. */
  direct(gradient: Vector, x: Vector, t: number): Vector {
    const direction = this.#direction.fill(NaN);
    this.#rule.direct(this.box?.surrogate(gradient, x) ?? gradient, direction, this.#memory, t);
    const at = firstNonFinite(direction);
    if (at < 0) return direction;
    const message = `direct(), which must overwrite all of "out", left ${direction[at]} in entry ${at} at step ${t}`;
    throw new DrsubError({ code: 'non-finite', path: ['direction'], message });
  }
}
