// For a concave g ≥ f and any x, OPT ≤ g(x) + max_y ⟨∇g(x), y − x⟩. So each step of a climb on g is a proof.
import { isDrsubError } from '@drsub/core';
import type { Bounds, ConcaveRelaxation, Objective, RelaxationScope, Vector } from '@drsub/core';
import { concaveRelaxationOf } from '@drsub/core/internal';
import { interpolate } from '@drsub/core/vector';
import { boundOf } from '../marginals/mixture.ts';
import { FREE, IN, type Domain, type WorkCounter } from '../tree/domain.ts';
import type { Estimate, Goal, Relaxation } from '../tree/relaxation.ts';
import { ascend, average } from './climb.ts';
import { Hull } from './hull.ts';
import { Planes, type Plane } from './planes.ts';

/**
 * A climb ends once it could close no more than the share `slack` of the gap. One way of climbing is given up when
 * `patience` steps have closed less than the share `progress` of what it could.
 */
const ROOT = { slack: 0.003, patience: [25, 150], progress: 0.1 };
const NODE = { slack: 0.15, patience: [6, 10], progress: 0.3 };
/** g is tightened until `patience` rounds have together closed less than the share `progress` of the gap. */
const TIGHTENING = { rounds: 400, patience: 30, progress: 0.02 };

/** What a node hands down: its best plane, and the highest point of g that it found. */
interface Start {
  readonly plane?: Plane;
  readonly point: Vector;
}

/** For an objective that gives a concave relaxation. */
export function concaveRelaxation(
  objective: Objective,
  scope: RelaxationScope,
  work: WorkCounter,
): Relaxation | undefined {
  const g = concaveRelaxationOf(objective, scope);
  if (!g) return undefined;
  const origin = new Float64Array(objective.dimension);
  const box = scope.points ?? { lower: origin, upper: origin.map(() => 1) };

  const from = (start?: Start): Relaxation =>
    function* (domain, goal) {
      const climb = new Climb(g, box, domain, goal, work, start ?? { point: goal.x });
      const estimate = (): Estimate => ({ bound: climb.bound, point: climb.point, resume: from(climb.reached()) });
      const each = function* (steps: Iterable<unknown>): Generator<Estimate> {
        for (const iterator = steps[Symbol.iterator](); !iterator.next().done;) yield estimate();
      };
      climb.begin();
      if (!start && !describes(g, objective, [origin, goal.x, domain.vertex])) return;
      yield estimate();
      yield* each(start || !g.tighten ? climb.run() : climb.tighten());
      climb.fixItems();
      yield estimate();
    };
  return from();
}

class Climb {
  /** The highest point of g that was found. */
  point: Vector;
  readonly #g: ConcaveRelaxation;
  readonly #box: Bounds;
  readonly #domain: Domain;
  readonly #goal: Goal;
  readonly #work: WorkCounter;
  /** Those of the present g, and those that gave the best bound. */
  #planes: Planes;
  #earlier: Planes;
  #first: Plane | undefined;

  constructor(g: ConcaveRelaxation, box: Bounds, domain: Domain, goal: Goal, work: WorkCounter, start: Start) {
    [this.#g, this.#box, this.#domain, this.#goal, this.#work] = [g, box, domain, goal, work];
    this.#planes = this.#earlier = new Planes(g, box, domain, work);
    this.#earlier.prove(start.plane);
    this.point = start.point.map((x, item) => (domain.sides[item] === FREE ? x : Number(domain.sides[item] === IN)));
  }

  get #tightest(): Planes {
    return this.#earlier.bound < this.#planes.bound ? this.#earlier : this.#planes;
  }

  get bound(): number {
    return this.#tightest.bound;
  }

  /** With no feasible value known, a guess. */
  get #gap(): number {
    const { target } = this.#goal;
    return target > -Infinity ? this.bound - target : 0.01 * Math.abs(this.bound);
  }

  reached(): Start {
    return { plane: this.#tightest.best, point: this.point };
  }

  /** The first tangents of the present g. That at the centre of the box is the best for a symmetric f, such as a cut. */
  begin(): void {
    this.#earlier = this.#tightest;
    const planes = (this.#planes = new Planes(this.#g, this.#box, this.#domain, this.#work));
    const centre = new Float64Array(this.point.length);
    interpolate(this.#box.lower, this.#box.upper, 1 / 2, centre);
    const central = this.#goal.isRoot ? planes.prove(planes.tangent(centre)) : undefined;
    this.#first = planes.prove(planes.tangent(this.point)) ?? central ?? planes.prove(planes.tangent(centre));
  }

  *run(): Generator<void> {
    const [planes, domain, goal, first] = [this.#planes, this.#domain, this.#goal, this.#first];
    if (!first) return;
    const { slack, patience, progress } = goal.isRoot ? ROOT : NODE;
    const hull = new Hull(domain, this.#work, domain.vertex);
    let top = -Infinity;
    for (const [way, steps] of patience.entries()) {
      const climb =
        way === 0 ? ascend(planes, hull, first, this.#work) : average(planes, domain, planes.best ?? first, this.point);
      let [taken, before] = [0, Infinity];
      for (const plane of climb) {
        if (plane && plane.height > top) [top, this.point] = [plane.height, plane.at];
        yield;
        const open = planes.bound - top;
        if (this.bound - top <= slack * this.#gap || open <= 1e-10 * Math.abs(top)) return;
        if (++taken % steps > 0) continue;
        if (!(open < (1 - progress) * before)) break;
        before = open;
      }
    }
  }

  /** Tightens g where its maximum lies, and climbs it again. */
  *tighten(): Generator<void> {
    for (let round = 1, before = Infinity; round <= TIGHTENING.rounds; round++) {
      let hasChanged = false;
      for (const read of this.#g.tighten?.(this.#planes.best?.at ?? this.point) ?? []) {
        this.#work.done += read;
        hasChanged = true;
        yield;
      }
      if (hasChanged) this.begin();
      else if (round > 1) return;
      yield* this.run();
      if (round % TIGHTENING.patience > 0) continue;
      if (!(before - this.bound > TIGHTENING.progress * this.#gap)) return;
      before = this.bound;
    }
  }

  fixItems(): void {
    const { best } = this.#tightest;
    if (!best || !this.#domain.fixItems) return;
    const whole = boundOf(best, this.#domain);
    this.#domain.fixItems(best.slope, (loss) => this.#goal.prunes(whole - loss));
  }
}

/** An objective that was copied and given another value() still carries the old relaxation. */
function describes(g: ConcaveRelaxation, objective: Objective, points: readonly Vector[]): boolean {
  if (!g.relaxes || objective.estimated) return true;
  return points.every((x) => {
    try {
      const [expected, value] = [g.relaxes?.(x) ?? NaN, objective.value(x)];
      return Math.abs(value - expected) <= 1e-12 * Math.abs(expected);
    } catch (error) {
      // The point need not be feasible, and the user never asked for its value.
      if (!isDrsubError(error)) throw error;
      return true;
    }
  });
}
