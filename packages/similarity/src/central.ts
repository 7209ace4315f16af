import type { Vector } from '@drsub/core';
import type { Neighbours, Steps } from '@drsub/core/internal';
import type { Space } from './space.ts';

/** Some chosen sites, and for each place its nearest among them, its weight, and what it costs there. */
interface Cells {
  readonly chosen: readonly number[];
  readonly nearest: Neighbours;
  readonly weights: Vector;
}

/**
 * The wanted sites, by how central each is in its cell: every cell's most central first, then every cell's second, and so
 * on. Under squared distances, the site nearest to a cell's mean is its medoid. Under others the centre is one step of
 * Weiszfeld's method (1937) from the chosen site.
 */
export function* centralSites(space: Space, cells: Cells, isWanted: (site: number) => boolean): Steps<Int32Array> {
  const { index, served, sites, metric } = space;
  const { columns: width } = sites;
  const cellOf = new Map(cells.chosen.map((site, cell) => [site, cell]));
  const centres = centresOf(space, cells, cellOf);
  yield;
  const { depth, items } = sites === served ? cells.nearest : yield* index.extremes(cells.chosen, 1, 'sites', 1);
  const members = cells.chosen.map((): number[] => []);
  const offCentre = new Float64Array(sites.rows);
  index.order.sites.forEach((site, place) => {
    const cell = cellOf.get(items[place * depth]);
    if (cell === undefined || !isWanted(site)) return;
    let total = 0;
    for (let k = 0, i = site * width, j = cell * width; k < width; k++) {
      const gap = sites.values[i + k] - centres[j + k];
      total += metric.power === 1 ? Math.abs(gap) : gap * gap;
    }
    offCentre[site] = total;
    members[cell].push(site);
  });
  yield;
  const ranked = new Int32Array(members.reduce((count, { length }) => count + length, 0));
  let lists = members.map((list) => list.sort((a, b) => offCentre[a] - offCentre[b]));
  for (let rank = 0, size = 0; size < ranked.length; rank++) {
    lists = lists.filter(({ length }) => length > rank);
    for (const list of lists) ranked[size++] = list[rank];
  }
  return ranked;
}

function centresOf(space: Space, { chosen, nearest, weights }: Cells, cellOf: Map<number, number>): Vector {
  const { served, sites, metric, index } = space;
  const { columns: width, values } = served;
  const isSquared = metric.power === 2 && metric.scale !== undefined;
  const [sums, totals] = [new Float64Array(chosen.length * width), new Float64Array(chosen.length)];
  index.order.rows.forEach((row, place) => {
    const cell = cellOf.get(nearest.items[place * nearest.depth]);
    const weight = isSquared
      ? weights[place]
      : weights[place] * (weights[place] / nearest.costs[place * nearest.depth]);
    if (cell === undefined || !(weight > 0 && weight < Infinity)) return;
    totals[cell] += weight;
    for (let k = 0, i = row * width, j = cell * width; k < width; k++) sums[j + k] += weight * values[i + k];
  });
  return sums.map((sum, at) => {
    const cell = Math.floor(at / width);
    return totals[cell] > 0 ? sum / totals[cell] : sites.values[chosen[cell] * width + (at % width)];
  });
}
