import { group } from 'd3-array';
import type { Point } from '../curves.ts';

/** Keeps the ends of a curve, and the lowest and highest point at each unit of width, so that no spike is lost. */
export function thin(points: readonly Point[], place: (x: number) => number): Point[] {
  const kept = new Set([points[0], points[points.length - 1]]);
  for (const bin of group(points, ({ x }) => Math.round(place(x))).values()) {
    kept.add(bin.reduce((a, b) => (b.mean < a.mean ? b : a)));
    kept.add(bin.reduce((a, b) => (b.mean > a.mean ? b : a)));
  }
  return points.filter((point) => kept.has(point));
}
