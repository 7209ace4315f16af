import type { Answer, Constraint, RunParts, SetBuilder, SetRules, SetTracker, Vector } from '@drsub/core';
import { isFeasibleSet, projected, setRulesOf, trackerOf } from '@drsub/core/derive';

/** The state of a discrete method: a set with its value and the room it has left. It starts with the required items. */
export class GrowingSet {
  readonly items: number[] = [];
  readonly corner: Vector;
  readonly rules: SetRules;
  readonly tracker: SetTracker;
  readonly #builder: SetBuilder;
  readonly #constraint: Constraint;

  constructor({ objective, constraint }: RunParts, first: readonly number[] = []) {
    this.corner = new Float64Array(objective.dimension);
    this.rules = setRulesOf(constraint);
    this.tracker = trackerOf(objective);
    this.#builder = this.rules.build();
    this.#constraint = constraint;
    for (const item of [...(this.rules.required ?? []), ...first]) if (this.corner[item] === 0) this.add(item);
  }

  /** Whether the constraint asks for more items. */
  get short(): boolean {
    return this.items.length < (this.rules.atLeast ?? 0);
  }

  /** Without rules of its own, a constraint answers `fits` by a projection, which costs more than a gain. */
  get fitIsCostly(): boolean {
    return !this.#constraint.sets;
  }

  /** The most items that a set can hold, as far as the rules tell. */
  get capacity(): number {
    const { groupOf, limits } = this.rules.partition ?? {};
    if (!groupOf || !limits) return this.corner.length;
    let free = 0;
    for (let item = 0; item < groupOf.length; item++) if (groupOf[item] < 0) free++;
    const allowed = limits.reduce((total, limit) => total + limit, free);
    return Math.min(this.corner.length, allowed);
  }

  outside(): number[] {
    const { corner } = this;
    const outside = new Array<number>(corner.length - this.items.length);
    for (let item = 0, count = 0; item < corner.length; item++) if (corner[item] === 0) outside[count++] = item;
    return outside;
  }

  fits(item: number): boolean {
    return this.corner[item] === 0 && this.#builder.fits(item);
  }

  add(item: number): void {
    this.items.push(item);
    this.corner[item] = 1;
    this.tracker.add(item);
    this.#builder.add(item);
  }

  remove(item: number): void {
    this.items.splice(this.items.indexOf(item), 1);
    this.corner[item] = 0;
    this.tracker.remove(item);
    this.#builder.remove(item);
  }

  /** The set, or where it is not feasible (it may be unfinished) the nearest point that is, if points count. */
  answer(): Answer {
    if (isFeasibleSet(this.#constraint, this.items)) return { x: this.corner, set: this.items };
    return { x: this.#constraint.setsOnly ? this.corner : projected(this.#constraint, this.corner) };
  }
}
