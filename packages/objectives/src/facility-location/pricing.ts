import type { Objective, SparseMatrix, Vector } from '@drsub/core';
import { finished, lossesOf, once, totalCostOf } from '@drsub/core/internal';
import type { Neighbours, PricedCore, Pricing, Steps } from '@drsub/core/internal';
import { transpose } from '@drsub/core/vector';
import { NearPairs, centralSites, type Space, type Valuer } from '@drsub/similarity';
import { greedyRanking } from './greedy-ranking.ts';
import { objectiveOf } from './objective.ts';
import { sparseTable } from './table.ts';

/** How many entries of a table are read in the time of one term of the kernel, of one plain term, and of handling one pair. */
const WORK = { kernel: 1 / 40, plain: 1, pair: 8 };

/** A radius is this much longer than its cap says, since a distance is rounded on its way there and back. */
const WIDER = 1 + 1e-7;

/** A pair costs weight × distance. Rows are in the order of the space's index. */
export class FeaturePricing implements Pricing {
  readonly rows: number;
  readonly itemAt?: (row: number) => number;
  /** Of its own methods alone. Values share the index, and progress asks for those by the clock. */
  work = 0;
  readonly #space: Space;
  readonly #largest: () => number;
  readonly #divisor: number;
  readonly #weights: () => Vector;
  readonly #dearest = once(() => this.weights.map((weight) => weight * this.#largest()));
  readonly #total = once(() => totalCostOf({ depth: 1, costs: this.dearest }));

  constructor(space: Space, weights: Vector | undefined, largest: () => number, divisor: number) {
    [this.#space, this.#largest, this.#divisor] = [space, largest, divisor];
    this.rows = space.served.rows;
    space.isScanned = true;
    this.#weights = once(() => new Float64Array(space.index.order.rows).map((row) => weights?.[row] ?? 1));
    if (space.sites === space.served) this.itemAt = (row) => space.index.order.rows[row];
  }

  get weights(): Vector {
    return this.#weights();
  }

  get dearest(): Vector {
    return this.#dearest();
  }

  useThreads(count: number | undefined): void {
    this.#space.useThreads(count);
  }

  valueOf(cost: number): number {
    return (this.#total() - cost) / this.#divisor;
  }

  *nearest(chosen: readonly number[], depth: number): Steps<Neighbours> {
    const { index, metric } = this.#space;
    const { weights, dearest } = this;
    const { items, costs } = yield* this.#counted(index.nearest(chosen, depth, true));
    for (let row = 0, k = 0; row < this.rows; row++) {
      for (const end = k + depth; k < end; k++)
        costs[k] = items[k] < 0 ? dearest[row] : weights[row] * metric.fromReduced(costs[k]);
    }
    return { depth, items, costs };
  }

  core(room: number): PricedCore {
    const pairs = new NearPairs(this.#space.index, room);
    const { weights } = this;
    const { fromReduced } = this.#space.metric;
    let [radii, levels]: Vector[] = [];
    const value: Valuer = (places, distances, count, out, at) => {
      for (let k = 0; k < count; k++) out[at + k] = levels[places[k]] - weights[places[k]] * fromReduced(distances[k]);
      this.work += 2 * WORK.pair * count;
    };
    const { items, starts, ends, rowAt, utilityAt } = pairs;
    return {
      ...{ items, starts, ends, rowAt, utilityAt },
      get size() {
        return pairs.size;
      },
      reset: (caps, given = caps) => {
        pairs.clear();
        [radii, levels] = [this.#radiiOf(caps), given];
      },
      add: (added) => this.#counted(pairs.add(added, radii, value)),
    };
  }

  *prices(duals: Vector, items: ArrayLike<number>, out: Vector): Steps {
    const { index, metric } = this.#space;
    const { places, distances } = index;
    const [{ weights }, { fromReduced }] = [this, metric];
    const sites = index.sorted(items);
    for (const site of sites) out[site] = 0;
    const steps = index.within(sites, this.#radiiOf(duals), (listed, count) => {
      let total = 0;
      for (let k = 0; k < count; k++)
        total += Math.max(0, duals[places[k]] - weights[places[k]] * fromReduced(distances[k]));
      out[sites[listed]] += total;
      this.work += WORK.pair * count;
    });
    yield* this.#counted(steps);
  }

  rivals(chosen: readonly number[], nearest: Neighbours, isWanted: (item: number) => boolean): Steps<Int32Array> {
    return centralSites(this.#space, { chosen, nearest, weights: this.weights }, isWanted);
  }

  stored({ size, starts, ends, rowAt }: PricedCore, levels: Vector): Objective {
    const [space, { weights }] = [this.#space, this];

    const [offsets, indices, values] = [
      new Int32Array(starts.length + 1),
      new Int32Array(size),
      new Float64Array(size),
    ];
    for (let item = 0, next = 0; item < starts.length; offsets[++item] = next) {
      for (let k = starts[item]; k < ends[item]; k++) {
        const row = (indices[next] = rowAt[k]);
        values[next] = levels[row] - weights[row] * space.between(space.index.order.rows[row], item);
        if (values[next] > 0) next++;
      }
    }
    const used = offsets[starts.length];
    const byItem: SparseMatrix = {
      ...{ rows: starts.length, columns: this.rows, offsets },
      ...{ indices: indices.subarray(0, used), values: values.subarray(0, used) },
    };
    return objectiveOf(sparseTable(transpose(byItem), false), this.#divisor);
  }

  contributions(chosen: readonly number[]): number[] {
    const losses = lossesOf(finished(this.nearest(chosen, 2)));
    return chosen.map((item) => (losses.get(item) ?? 0) / this.#divisor);
  }

  ranking(chosen: readonly number[]): number[] {
    return greedyRanking(chosen, this, this.#space, this.#radiiOf(this.dearest));
  }

  *#counted<Outcome>(steps: Steps<Outcome>): Steps<Outcome> {
    for (const { index } = this.#space; ; yield) {
      const before = index.terms;
      const next = steps.next();
      const { kernel, plain } = index.terms;
      this.work += Math.round(WORK.kernel * (kernel - before.kernel)) + WORK.plain * (plain - before.plain);
      if (next.done) return next.value;
    }
  }

  #radiiOf(caps: Vector): Vector {
    const [{ weights }, { toReduced }] = [this, this.#space.metric];
    return caps.map((cap, row) => (cap >= 0 && weights[row] > 0 ? toReduced(cap / weights[row]) * WIDER : -Infinity));
  }
}
