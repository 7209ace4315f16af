// Where the places of a land lie on paper, and which site serves each.
import { geoAzimuthalEqualArea, geoCentroid } from 'd3-geo';
import type { Land, Point } from './messages.ts';

/** With y downwards. The globe is seen from above the middle of the places. */
export function flattened({ points, onGlobe }: Land): (point: Point) => Point {
  if (!onGlobe) return ([x, y]) => [x, -y];
  const [longitude, latitude] = geoCentroid({ type: 'MultiPoint', coordinates: [...points] });
  const projection = geoAzimuthalEqualArea().rotate([-longitude || 0, -latitude || 0]);
  return (point) => projection(point) ?? [0, 0];
}

/** The nearest place over the globe is also the nearest through it. */
function inSpace(point: Point): number[] {
  const [longitude, latitude] = point.map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}

/** For each place, its nearest site, or −1 if none is in reach. A result says this too, but progress does not. */
export function nearestSites({ points, onGlobe, radius = Infinity }: Land, sites: readonly number[]): number[] {
  const places = points.map((point) => (onGlobe ? inSpace(point) : [...point, 0]));
  return places.map(([x, y, z]) => {
    let [nearest, least] = [-1, radius ** 2];
    for (const site of sites) {
      const other = places[site];
      const distance = (x - other[0]) ** 2 + (y - other[1]) ** 2 + (z - other[2]) ** 2;
      if (distance >= least) continue;
      nearest = site;
      least = distance;
    }
    return nearest;
  });
}
