import { DrsubError, type DenseMatrix, type Vector } from '@drsub/core';
import { once, type Neighbours, type Steps } from '@drsub/core/internal';
import { BLOCK, Scanner, type Cloud, type Side } from '@drsub/kernels';
import { frameOf, kdOrder } from './layout.ts';
import type { Definition } from './metrics.ts';

export interface Points {
  readonly metric: Definition;
  readonly served: DenseMatrix;
  /** `served` itself, where the rows are the items. */
  readonly sites: DenseMatrix;
  /** The most that a scan uses. */
  readonly threads: number;
  /** The reduced distance, in double precision, from a row of `from`, which is `served` by default. */
  reduced(row: number, site: number, from?: DenseMatrix): number;
}

/** A bound below this share of its row's norm has lost too many digits, as has one this small, and is worked out again. */
const CANCELLED = { share: 1 / 64, size: 1e-20 };
/** The kernel lists so many more sites than are wanted, to tell a near tie from a clear one. */
const SPARE = 2;
/** The terms that plain loops sum between two pauses. */
const STRIDE = 2e7;

/** Plain loops serve up to so many terms in all the pairs, which is all that a table of 4,096 columns holds. */
const MOST_PLAIN = 2 ** 40;

/** Some pairs of the `listed`-th site: the first `count` of the index's `places` and `distances`. */
type PairsReader = (listed: number, count: number) => void;

/**
 * Finds near pairs without a table of them. Single precision only rules pairs out, with its rounding allowed for, and
 * where there is no WebAssembly plain loops give the same. It knows rows by their places, and distances as reduced ones.
 */
export class SpatialIndex {
  /** The row, and the site, at each place. */
  readonly order: Record<Side, Int32Array>;
  readonly places = new Int32Array(BLOCK);
  readonly distances = new Float64Array(BLOCK);
  readonly #space: Points;
  readonly #scanner: Scanner | undefined;
  readonly #placeOfSite: Int32Array;
  /** A reduced distance of 1, in the scanner's units. */
  readonly #unit: number;
  #plainTerms = 0;
  /** Search, proof and report all ask about the same set. */
  #kept: (Neighbours & { readonly sites: Int32Array }) | undefined;

  constructor(space: Points, isScanned: boolean) {
    const { served, sites, metric } = (this.#space = space);
    const frame = isScanned ? frameOf(served, sites, metric.power) : undefined;
    // Ordering takes a while, so it waits until the memory is granted.
    const cloudOf = (points: DenseMatrix): Cloud => ({
      points,
      order: once(() => (frame ? kdOrder(points, frame) : new Int32Array(points.rows).map((_, row) => row))),
    });
    const rows = cloudOf(served);
    const items = sites === served ? rows : cloudOf(sites);
    this.#unit = (frame?.scale ?? 0) ** metric.power;
    this.#scanner = frame && this.#unit > 0 ? Scanner.of(rows, items, frame) : undefined;
    if (!this.#scanner && served.rows * sites.rows * served.columns > MOST_PLAIN) {
      const message =
        `comparing ${served.rows} × ${sites.rows} pairs takes WebAssembly with SIMD, and it is missing here or was denied ` +
        'its memory, as under a limit on address space';
      throw new DrsubError({ code: 'too-large', path: ['features'], message });
    }
    this.order = { rows: rows.order(), sites: items.order() };
    this.#placeOfSite = new Int32Array(sites.rows);
    this.order.sites.forEach((site, place) => (this.#placeOfSite[site] = place));
  }

  get simd(): boolean {
    return this.#scanner !== undefined;
  }

  /** The terms that have been summed so far: by the kernel, and one at a time. */
  get terms(): { readonly kernel: number; readonly plain: number } {
    return { kernel: this.#scanner?.terms ?? 0, plain: this.#plainTerms };
  }

  /** The same sites with near ones side by side, as `within` is quickest to scan them. */
  sorted(sites: ArrayLike<number>): Int32Array {
    return this.#placesOf(sites)
      .sort()
      .map((place) => this.order.sites[place]);
  }

  /**
   * Reads every pair within its row's radius. A distance may be a little too low, and never too high: by at most
   * 2·10⁻⁵·(columns + 16) of itself, and mostly by far less. Sites come 64 at a time, each in several pieces.
   */
  *within(sites: Int32Array, radii: Vector, read: PairsReader): Steps {
    const scanner = this.#scanner;
    if (!scanner) return yield* this.#plainWithin(sites, radii, read);
    const { places, distances } = this;
    const { indices, bounds, toBounds } = scanner;
    const [space, rows, perUnit] = [this.#space, this.order.rows, 1 / this.#unit];
    const limits = new Float32Array(radii.length);
    const trusted = new Float32Array(radii.length);
    for (let place = 0; place < radii.length; place++) {
      limits[place] = radii[place] < 0 ? -Infinity : radii[place] * this.#unit;
      trusted[place] = CANCELLED.share * scanner.normAt('rows', place) + CANCELLED.size;
    }
    const scan = { side: 'rows', sites: this.#placesOf(sites), threads: space.threads } as const;
    yield* scanner.within(scan, limits, (listed, first, start, end) => {
      let count = 0;
      let again = 0;
      for (let k = start; k < end; k++) {
        const place = first + indices[k];
        let distance = bounds[k + toBounds];
        if (distance >= trusted[place]) distance *= perUnit;
        else {
          distance = space.reduced(rows[place], sites[listed]);
          again++;
        }
        places[count] = place;
        distances[count] = distance;
        if (distance <= radii[place]) count++;
      }
      this.#plainTerms += again * space.served.columns;
      read(listed, count);
    });
  }

  /**
   * Each place's `depth` nearest among some sites, exactly, and the first listed among ties. −1 where there are too few. The
   * last answer that it is told to `keep` serves again.
   */
  *nearest(sites: ArrayLike<number>, depth: number, keep = false): Steps<Neighbours> {
    const known = this.#kept;
    const isSame = known?.sites.length === sites.length && known.sites.every((site, i) => site === sites[i]);
    if (!known || !isSame || known.depth < depth) {
      const found = yield* this.extremes(sites, depth, 'rows', 1);
      if (keep)
        this.#kept = { depth, items: found.items.slice(), costs: found.costs.slice(), sites: Int32Array.from(sites) };
      return found;
    }
    const { length } = this.order.rows;
    const [items, costs] = [new Int32Array(length * depth), new Float64Array(length * depth)];
    for (let place = 0, k = 0; place < length; place++) {
      for (let from = place * known.depth, end = k + depth; k < end; k++, from++) {
        items[k] = known.items[from];
        costs[k] = known.costs[from];
      }
    }
    return { depth, items, costs };
  }

  /** The same for the places of either side, by `sign` × distance. */
  *extremes(sites: ArrayLike<number>, depth: number, side: Side, sign: 1 | -1): Steps<Neighbours> {
    const [space, scanner, order] = [this.#space, this.#scanner, this.order[side]];
    const from = side === 'rows' ? space.served : space.sites;
    const items = new Int32Array(order.length * depth).fill(-1);
    const costs = new Float64Array(order.length * depth).fill(Infinity);
    const offer = (place: number, listed: number): void => {
      const cost = sign * space.reduced(order[place], sites[listed], from);
      const first = place * depth;
      let at = first + depth;
      for (; at > first && (cost < costs[at - 1] || (cost === costs[at - 1] && listed < items[at - 1])); at--) {
        if (at === first + depth) continue;
        costs[at] = costs[at - 1];
        items[at] = items[at - 1];
      }
      this.#plainTerms += from.columns;
      if (at === first + depth) return;
      costs[at] = cost;
      items[at] = listed;
    };

    const doubtful: number[] = [];
    const listedDepth = Math.min(sites.length, depth + SPARE);
    if (scanner && listedDepth > 0) {
      const { indices, bounds, toBounds } = scanner;
      const perUnit = 1 / this.#unit;
      const scan = { side, sites: this.#placesOf(sites), threads: space.threads };
      yield* scanner.nearest(scan, listedDepth, sign < 0, (first, last, start) => {
        for (let place = first; place < last; place++, start += listedDepth) {
          const worst = (place + 1) * depth - 1;
          let k = start;
          for (; k < start + listedDepth && bounds[k + toBounds] * perUnit <= costs[worst]; k++)
            offer(place, indices[k]);
          if (k === start + listedDepth && listedDepth < sites.length) doubtful.push(place);
        }
      });
    } else order.forEach((_, place) => doubtful.push(place));

    let pause = this.#plainTerms + STRIDE;
    for (const place of doubtful) {
      items.fill(-1, place * depth, (place + 1) * depth);
      costs.fill(Infinity, place * depth, (place + 1) * depth);
      for (let listed = 0; listed < sites.length; listed++) offer(place, listed);
      if (this.#plainTerms < pause) continue;
      yield;
      pause = this.#plainTerms + STRIDE;
    }
    for (let k = 0; k < items.length; k++) if (items[k] >= 0) items[k] = sites[items[k]];
    return { depth, items, costs };
  }

  *#plainWithin(sites: Int32Array, radii: Vector, read: PairsReader): Steps {
    const { places, distances } = this;
    const [space, rows] = [this.#space, this.order.rows];
    for (let listed = 0, pause = this.#plainTerms + STRIDE; listed < sites.length; listed++) {
      for (let first = 0; first < rows.length; first += BLOCK) {
        let count = 0;
        for (let place = first; place < Math.min(rows.length, first + BLOCK); place++) {
          places[count] = place;
          distances[count] = space.reduced(rows[place], sites[listed]);
          if (distances[count] <= radii[place]) count++;
        }
        read(listed, count);
      }
      this.#plainTerms += rows.length * space.served.columns;
      if (this.#plainTerms < pause) continue;
      yield;
      pause = this.#plainTerms + STRIDE;
    }
  }

  #placesOf(sites: ArrayLike<number>): Int32Array {
    return Int32Array.from(sites).map((site) => this.#placeOfSite[site]);
  }
}
