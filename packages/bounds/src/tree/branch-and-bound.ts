// Best-first branch-and-bound (Land and Doig). It knows no objective: what bounds a node is a `Relaxation`.
import type { BoundParts, Known, Proof, Vector } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { bestPointIsASet, closes, floorToGrain } from '@drsub/core/internal';
import { indicator, itemsOf } from '@drsub/core/vector';
import { LinearMaximum } from '../linear-maximum.ts';
import type { Budget } from './budget.ts';
import { Cursor } from './cursor.ts';
import { allPoints, type Domain, type WorkCounter } from './domain.ts';
import { enumerate } from './enumerate.ts';
import type { FeasibleSets } from './feasible-sets.ts';
import { PseudoCosts, type Fixing } from './pseudo-costs.ts';
import type { Estimate, Goal, Relaxation } from './relaxation.ts';

export interface Plan {
  /** The relaxations that hold for all points, and those that hold for sets. One may be in both lists. */
  readonly onPoints: readonly Relaxation[];
  readonly onSets: readonly Relaxation[];
  readonly sets: FeasibleSets;
  readonly budget: Budget;
  readonly work: WorkCounter;
  /** What the value of a set costs. */
  readonly valueWork: number;
  /** Whether it goes on to the end, whatever that costs. */
  readonly exhaustive: boolean;
}

/** A part of the sets that has yet to be searched. */
interface Node {
  /** Its parent's. */
  readonly bound: number;
  readonly relaxations: readonly Relaxation[];
  /** What sets it apart from its parent. */
  readonly fixing?: Fixing;
  sides(): Int8Array;
}

/** A set that the tree has valued itself stands for its part, and its value is rounded too. */
const ROUNDING = 1e-14;
/** The entries that one step of the proof reads. */
const STRIDE = 2e6;
/** A node is enumerated where that costs no more than bounding this many nodes. */
const NODES_SPARED = 8;
const LEAST_NODE_WORK = 2e4;
/** The waiting nodes times the items, which bounds the tree's memory. */
const MOST_WAITING = 5e7;

export class BranchAndBound implements Proof {
  points = Infinity;
  sets = Infinity;
  candidates: Vector[] = [];
  set: readonly number[] | undefined;
  readonly #parts: BoundParts;
  readonly #plan: Plan;
  readonly #steps = this.#search();
  readonly #pseudoCosts = new PseudoCosts();
  /** By rising bound, and the newest last among equals. */
  readonly #waiting: Node[] = [];
  /** The bound of the node in hand, and the highest among the parts that are finished with. */
  #current = Infinity;
  #finished = -Infinity;
  /** The best point known outside, and the best values seen anywhere of a point and of a set. */
  #x: Vector = new Float64Array();
  #pointValue = -Infinity;
  #setValue = -Infinity;

  constructor(parts: BoundParts, plan: Plan) {
    this.#parts = parts;
    this.#plan = plan;
  }

  step(known: Known): boolean {
    const { work } = this.#plan;
    this.#x = known.x;
    this.#setValue = Math.max(this.#setValue, known.setValue);
    this.#pointValue = Math.max(this.#pointValue, known.value, this.#setValue);
    let done = false;
    for (const until = work.done + STRIDE; !done && work.done < until;) done = this.#steps.next().done === true;
    const valued = this.#setValue === -Infinity ? -Infinity : this.#setValue + ROUNDING * Math.abs(this.#setValue);
    this.sets = Math.min(this.sets, this.points, Math.max(this.#finished, this.#open, valued));
    if (bestPointIsASet(this.#parts)) this.points = this.sets;
    return done;
  }

  get #open(): number {
    return Math.max(this.#current, this.#waiting.at(-1)?.bound ?? -Infinity);
  }

  *#search(): Generator<void> {
    const { onSets, sets, budget, work, exhaustive } = this.#plan;
    const warm = bestPointIsASet(this.#parts) ? undefined : yield* this.#boundPoints();
    if (!this.#parts.forSets) return;
    const relaxations = onSets.map((relaxation) => warm?.get(relaxation) ?? relaxation);
    const cursor = new Cursor(this.#parts.objective, work);
    yield* this.#visit({ bound: this.points, relaxations, sides: () => sets.root() }, cursor, 0);
    const start = work.done;
    budget.start(start);
    for (let visited = 1, bounding = 0; ; visited++) {
      const { length } = this.#waiting;
      const gap = this.#open - this.#setValue;
      const isUseless = onSets.length === 0 && this.#setValue > -Infinity;
      const isSpent =
        isUseless ||
        budget.isSpent(work.done - start, gap, this.#pseudoCosts) ||
        length * this.#x.length > MOST_WAITING;
      const node = isSpent && !exhaustive ? undefined : this.#waiting.pop();
      if (!node) return;
      bounding += yield* this.#visit(node, cursor, Math.max(LEAST_NODE_WORK, bounding / visited));
    }
  }

  /** Returns where each relaxation has got to. */
  *#boundPoints(): Generator<void, Map<Relaxation, Relaxation>> {
    const { onPoints, work } = this.#plan;
    const warm = new Map<Relaxation, Relaxation>();
    const maximum = LinearMaximum.over(this.#parts.constraint);
    if (!maximum) return warm;
    const prunes = (bound: number): boolean => closes(bound, this.#pointValue);
    for (const relaxation of onPoints) {
      for (const { bound, resume } of this.#relax(relaxation, allPoints(maximum, work), true, prunes)) {
        if (bound < this.points) this.points = bound;
        warm.set(relaxation, resume);
        yield;
      }
      if (prunes(this.points)) break;
    }
    return warm;
  }

  /** Bounds a node, and then prunes, enumerates or splits it. `nodeWork` is 0 at the root. Returns what the bounding took. */
  *#visit(node: Node, cursor: Cursor, nodeWork: number): Generator<void, number> {
    const { sets, work } = this.#plan;
    const prunes = (bound: number): boolean => this.#prunes(bound);
    const before = work.done;
    this.#current = node.bound;
    const domain = prunes(node.bound) ? undefined : sets.within(node.sides());
    const isSmall = (): boolean =>
      domain !== undefined &&
      sets.count(domain) * cursor.workAt(sets.most).marginal <= NODES_SPARED * Math.max(nodeWork, LEAST_NODE_WORK);
    let best: Estimate | undefined;
    for (const relaxation of node.relaxations) {
      if (!domain || prunes(this.#current) || (nodeWork > 0 && isSmall())) break;
      let last: Estimate | undefined;
      for (last of this.#relax(relaxation, domain, nodeWork === 0, prunes)) {
        if (last.bound < this.#current) this.#current = last.bound;
        yield;
      }
      // Of those that the root has tried, only the tightest serves the nodes below it.
      if (last && !(best && best.bound <= last.bound)) best = last;
    }
    const bounding = best ? work.done - before : nodeWork;
    const reached = best ? Math.max(this.#current, this.#setValue) : this.#setValue;
    if (node.fixing) this.#pseudoCosts.observe(node.fixing, node.bound - reached);
    if (domain && !prunes(this.#current)) {
      if (domain.free.length > 0 && !isSmall()) this.#split(domain, best);
      else yield* this.#enumerate(domain, cursor);
    }
    this.#current = -Infinity;
    work.done += 1000;
    yield;
    return bounding;
  }

  *#enumerate(domain: Domain, cursor: Cursor): Generator<void> {
    const { sets, work } = this.#plan;
    const common = {
      objective: this.#parts.objective,
      sets,
      work,
      offer: (items: readonly number[]) => this.#offer(items),
    };
    const hasSet = (): boolean => this.#setValue > -Infinity;
    // Until some set is feasible, no value is worth working out.
    if (!hasSet()) yield* enumerate(domain, { ...common, prunes: hasSet });
    if (hasSet()) yield* enumerate(domain, { ...common, cursor, prunes: (bound) => this.#prunes(bound) });
  }

  /** Follows a relaxation until it prunes its domain or its share of the budget is spent, and learns from its points. */
  *#relax(relaxation: Relaxation, domain: Domain, isRoot: boolean, prunes: Goal['prunes']): Generator<Estimate> {
    const { work, budget } = this.#plan;
    const until = work.done + budget.root;
    const target = (): number => (isRoot || this.#setValue === -Infinity ? this.#pointValue : this.#setValue);
    const goal = {
      isRoot,
      prunes,
      x: this.#x,
      get target() {
        return target();
      },
    };
    let nextOffer = 0;
    for (const estimate of relaxation(domain, goal)) {
      this.candidates = [domain.vertex, estimate.point];
      if (work.done >= nextOffer) {
        this.#offer(itemsOf(domain.vertex));
        nextOffer = work.done + 4 * this.#plan.valueWork;
      }
      yield estimate;
      if (prunes(estimate.bound) || work.done >= until) return;
    }
  }

  #prunes(bound: number): boolean {
    const { grain } = this.#parts.objective;
    const floor = floorToGrain(bound, grain);
    if (bound > -Infinity && !closes(floor, this.#setValue, grain)) return false;
    if (floor > this.#finished) this.#finished = floor;
    return true;
  }

  #offer(items: readonly number[]): void {
    const { objective, constraint } = this.#parts;
    const { work, sets } = this.#plan;
    work.done += sets.fitWork * (constraint.sets ? 1 + items.length : 1);
    if (!isFeasibleSet(constraint, items)) return;
    work.done += this.#plan.valueWork;
    const value = objective.value(indicator(items, objective.dimension));
    if (value > this.#setValue) [this.#setValue, this.set] = [value, [...items]];
    this.#pointValue = Math.max(this.#pointValue, value);
  }

  #split({ sides, free }: Domain, estimate: Estimate | undefined): void {
    const bound = this.#current;
    const relaxations = estimate ? [estimate.resume] : [];
    const nodes = this.#pseudoCosts
      .split(free, estimate?.point)
      .map((fixing) => ({ bound, relaxations, fixing, sides: () => sides.with(fixing.item, fixing.side) }));
    this.#waiting.splice(this.#waiting.findLastIndex((other) => other.bound <= bound) + 1, 0, ...nodes);
  }
}
