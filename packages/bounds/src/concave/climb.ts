import type { Bounds, ConcaveRelaxation, Vector } from '@drsub/core';
import { boundOf } from '../tree/cut.ts';
import { FREE, IN, type Domain, type WorkCounter } from '../tree/domain.ts';
import type { Goal } from '../tree/relaxation.ts';
import { Hull } from './hull.ts';
import { Planes, type Plane } from './planes.ts';
import { ascend, average } from './steps.ts';

/**
 * A climb ends once it could close no more than the share `slack` of the gap. Ascent, and then averaging, is given up
 * when `patience` steps have closed less than the share `progress` of what it could.
 */
const ROOT = { slack: 0.003, patience: [25, 150], progress: 0.1 };
const NODE = { slack: 0.15, patience: [6, 10], progress: 0.3 };
/** g is tightened until `patience` rounds have together closed less than the share `progress` of the gap. */
const TIGHTENING = { rounds: 400, patience: 30, progress: 0.02 };
/** A bound this near a height of g, as a share of it, differs by the allowances for rounding. */
const REACHED = 1e-10;

/** What all the climbs on one relaxation share. */
interface Setting {
  readonly g: ConcaveRelaxation;
  readonly box: Bounds;
  readonly work: WorkCounter;
  /** f at a point of the domain where all of those are feasible, and otherwise −Infinity. */
  readonly feasibleValue: (x: Vector) => number;
}

/** What a node hands down: its best plane, and the highest point of g that it found. */
export interface Start {
  readonly plane?: Plane;
  readonly point: Vector;
}

/** Seeks the maximum of g on one domain, for the sake of the tangents on the way. */
export class Climb {
  /** The highest point of g that was found. */
  point: Vector;
  readonly #setting: Setting;
  readonly #domain: Domain;
  readonly #goal: Goal;
  /** Those of the present g, and the best of the earlier ones. */
  #planes: Planes;
  #earlier: Planes;
  #first: Plane | undefined;
  #value = -Infinity;

  constructor(setting: Setting, domain: Domain, goal: Goal, start: Start) {
    [this.#setting, this.#domain, this.#goal] = [setting, domain, goal];
    this.#planes = this.#earlier = this.#newPlanes();
    this.#earlier.prove(start.plane);
    this.point = start.point.map((x, item) => (domain.sides[item] === FREE ? x : Number(domain.sides[item] === IN)));
    this.#begin();
  }

  get bound(): number {
    return this.#lowest.bound;
  }

  reached(): Start {
    return { plane: this.#lowest.best, point: this.point };
  }

  *run(): Generator<void> {
    const [planes, domain, first, { work }] = [this.#planes, this.#domain, this.#first, this.#setting];
    if (!first) return;
    const { slack, patience, progress } = this.#goal.isRoot ? ROOT : NODE;
    const ways = [
      () => ascend(planes, new Hull(domain, work, domain.vertex), first, work),
      () => average(planes, domain, planes.best ?? first, this.point),
    ];
    let top = -Infinity;
    const isNear = (): boolean => this.bound - top <= Math.max(slack * this.#gap, REACHED * Math.abs(top));
    for (const [place, way] of ways.entries()) {
      let [taken, before] = [0, Infinity];
      for (const plane of way()) {
        if (plane && plane.height > top) [top, this.point] = [plane.height, plane.at];
        yield;
        // The climb may itself have found a better point than any that is known, which leaves less of a gap.
        if (isNear()) this.#value = Math.max(this.#value, this.#setting.feasibleValue(this.point));
        if (isNear()) return;
        if (++taken % patience[place] > 0) continue;
        if (!(planes.bound - top < (1 - progress) * before)) break;
        before = planes.bound - top;
      }
    }
  }

  /** Tightens g where its maximum lies, and climbs it again. */
  *tighten(): Generator<void> {
    const { g, work } = this.#setting;
    for (let round = 1, before = Infinity; round <= TIGHTENING.rounds; round++) {
      let hasChanged = false;
      for (const read of g.tighten?.(this.#planes.best?.at ?? this.point) ?? []) {
        work.done += 100 + read;
        hasChanged = true;
        yield;
      }
      if (hasChanged) this.#begin();
      else if (round > 1) return;
      yield* this.run();
      if (round % TIGHTENING.patience > 0) continue;
      if (!(before - this.bound > TIGHTENING.progress * this.#gap)) return;
      before = this.bound;
    }
  }

  fixItems(): void {
    const { best } = this.#lowest;
    if (!best || !this.#domain.fixItems) return;
    const whole = boundOf(best, this.#domain);
    this.#domain.fixItems(best.slope, (loss) => this.#goal.prunes(whole - loss));
  }

  get #lowest(): Planes {
    return this.#earlier.bound < this.#planes.bound ? this.#earlier : this.#planes;
  }

  /** With no feasible value known, a guess. */
  get #gap(): number {
    const target = Math.max(this.#goal.target, this.#value);
    return target > -Infinity ? this.bound - target : 0.01 * Math.abs(this.bound);
  }

  #newPlanes(): Planes {
    const { g, box, work } = this.#setting;
    return new Planes(g, box, this.#domain, work);
  }

  /** The first tangents of the present g. That at the centre of the box is the best for a symmetric f, such as a cut. */
  #begin(): void {
    this.#earlier = this.#lowest;
    const planes = (this.#planes = this.#newPlanes());
    const central = this.#goal.isRoot ? planes.prove(planes.tangent(planes.inward(this.point, 1))) : undefined;
    this.#first = planes.prove(planes.tangent(this.point)) ?? central;
  }
}
