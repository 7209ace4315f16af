import { extent, max } from 'd3-array';
import { flattened, nearestSites } from '../src/geometry.ts';
import type { Item, Land, Point } from '../src/messages.ts';
import { svg } from './dom.ts';

/** In pixels. */
const PADDING = 16;

const at = ([x, y]: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const disc = ([x, y]: Point, r: number): string =>
  `M${at([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Fits a land in a frame, with one scale for both axes. */
function fit(land: Land, width: number, height: number): { scale: number; toPixel: (point: Point) => Point } {
  const flatten = flattened(land);
  const flat = (land.coast ?? land.points).map(flatten);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(flat, (point) => point[axis]) as Point);
  const fitting = Math.min((width - 2 * PADDING) / (right - left), (height - 2 * PADDING) / (bottom - top));
  const scale = fitting < Infinity ? fitting : 1;
  return {
    scale,
    toPixel(point) {
      const [x, y] = flatten(point);
      return [width / 2 + scale * (x - (left + right) / 2), height / 2 + scale * (y - (top + bottom) / 2)];
    },
  };
}

let drawn = '';

/** Once there are `items`, each site has the number of its place among them. */
export function drawMap(map: SVGSVGElement, land: Land, sites: readonly number[], items: readonly Item[]): void {
  const { width, height } = map.getBoundingClientRect();
  // Most progress moves only the bound.
  const wanted = [width, height, items.length, ...sites].join();
  if (wanted === drawn && map.hasChildNodes()) return;
  drawn = wanted;

  const { points, weights, coast, radius } = land;
  const { scale, toPixel } = fit(land, width, height);
  const pixels = points.map(toPixel);
  const servers = nearestSites(land, sites);
  const heaviest = max(Array.from(weights ?? [])) || 1;
  const largest = Math.min(5, Math.max(1.2, (weights ? 0.22 : 0.12) * (width / Math.sqrt(points.length))));
  const sizeOf = (place: number): number =>
    +Math.max(0.8, largest * Math.sqrt((weights?.[place] ?? 1) / heaviest)).toFixed(1);
  const layer = (name: string, part: (pixel: Point, place: number) => string | false): SVGElement =>
    svg('path', { class: name, d: pixels.map(part).filter(Boolean).join('') });

  function mark(site: number): SVGElement {
    const rank = items.findIndex(({ index }) => index === site);
    const name = rank < 0 ? [] : [svg('title', {}, items[rank].title), svg('text', {}, String(rank + 1))];
    const circle = svg('circle', { r: width < 450 ? 8 : 10 });
    return svg('g', { class: 'site', transform: `translate(${at(pixels[site])})` }, circle, ...name);
  }

  map.replaceChildren(
    ...(coast ? [svg('path', { class: 'coast', d: `M${coast.map(toPixel).map(at).join(' ')}Z` })] : []),
    ...(radius
      ? [svg('path', { class: 'reach', d: sites.map((site) => disc(pixels[site], scale * radius)).join('') })]
      : []),
    layer('spokes', (pixel, place) => servers[place] >= 0 && `M${at(pixel)} ${at(pixels[servers[place]])}`),
    layer('unserved', (pixel, place) => servers[place] < 0 && disc(pixel, sizeOf(place))),
    layer('served', (pixel, place) => servers[place] >= 0 && disc(pixel, sizeOf(place))),
    ...sites.map(mark),
  );
}
