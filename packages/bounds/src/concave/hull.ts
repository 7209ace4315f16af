import type { Vector } from '@drsub/core';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/** A point of the domain, by its coordinates that are not 0, and its share in the mixture. */
interface Atom {
  readonly items: readonly number[];
  readonly values: readonly number[];
  weight: number;
}

/** Past this many atoms, or entries in them all, they are merged into one. */
const MOST = { atoms: 400, entries: 4e6 };

/**
 * A point of a domain, kept as a mixture of vertices. It projects with linear maxima alone, by blended pairwise
 * Frank-Wolfe (Tsuji, Tanaka and Pokutta 2022).
 */
export class Hull {
  readonly point: Vector;
  readonly #domain: Domain;
  readonly #work: WorkCounter;
  readonly #residual: Vector;
  readonly #direction: Vector;
  #atoms: Atom[];
  /** The Frank-Wolfe gap at the last linear maximum. */
  #gap = Infinity;

  /** `start` is a point of the domain. */
  constructor(domain: Domain, work: WorkCounter, start: Vector) {
    this.point = start.slice();
    this.#domain = domain;
    this.#work = work;
    this.#residual = new Float64Array(start.length);
    this.#direction = new Float64Array(start.length);
    this.#atoms = [atomOf(start, 1)];
  }

  /** Starts on the projection of `target`. */
  aimAt(target: Vector): void {
    for (let i = 0; i < target.length; i++) this.#residual[i] = target[i] - this.point[i];
    this.#gap = Infinity;
  }

  /** Moves weight from the worst atom to the best, or to a new vertex. Returns false once that gains nothing. */
  step(): boolean {
    const { point } = this;
    const [residual, direction, atoms] = [this.#residual, this.#direction, this.#atoms];
    let [from, to] = [atoms[0], atoms[0]];
    let [lowest, highest, entries] = [Infinity, -Infinity, 0];
    for (const atom of atoms) {
      const score = scoreOf(atom, residual);
      if (score < lowest) [lowest, from] = [score, atom];
      if (score > highest) [highest, to] = [score, atom];
      entries += atom.items.length;
    }
    this.#work.done += 300 + 2 * entries + 15 * atoms.length + 10 * (from.items.length + to.items.length);
    if (highest - lowest < this.#gap / 2) {
      this.#domain.maximize(residual);
      const vertex = atomOf(this.#domain.vertex, 0);
      const score = scoreOf(vertex, residual);
      this.#work.done += 500 + 2 * point.length + 20 * vertex.items.length;
      this.#gap = Math.max(score, highest) - lowest;
      if (score > highest) atoms.push((to = vertex));
      highest = Math.max(score, highest);
    }
    if (!(highest > lowest)) return false;
    add(direction, 1, to);
    add(direction, -1, from);
    const share = Math.min(from.weight, (highest - lowest) / (scoreOf(to, direction) - scoreOf(from, direction)));
    for (const { items } of [from, to]) {
      for (const item of items) {
        point[item] += share * direction[item];
        residual[item] -= share * direction[item];
        // What rounding leaves of an atom that has gone would count as one more item.
        if (point[item] < 1e-15 * Math.abs(direction[item])) point[item] = 0;
        direction[item] = 0;
      }
    }
    to.weight += share;
    from.weight -= share;
    if (atoms.length > MOST.atoms || entries > MOST.entries) this.#atoms = [atomOf(point, 1)];
    else if (from.weight === 0) atoms.splice(atoms.indexOf(from), 1);
    return true;
  }
}

function atomOf(point: Vector, weight: number): Atom {
  const [items, values]: number[][] = [[], []];
  for (let item = 0; item < point.length; item++) {
    if (point[item] === 0) continue;
    items.push(item);
    values.push(point[item]);
  }
  return { items, values, weight };
}

function scoreOf({ items, values }: Atom, slope: Vector): number {
  let total = 0;
  for (let k = 0; k < items.length; k++) total += values[k] * slope[items[k]];
  return total;
}

function add(out: Vector, sign: number, { items, values }: Atom): void {
  for (let k = 0; k < items.length; k++) out[items[k]] += sign * values[k];
}
