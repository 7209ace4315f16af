// How rows of features become pixels.
import { extent } from 'd3-array';
import { WIDTH } from '../plot/svg.ts';

export type Point = [x: number, y: number];

/** The part of the picture that holds the points. Its height follows their shape. */
export const FRAME = { left: 72, top: 60, width: WIDTH - 96, lowest: 220, highest: 560 };

export interface View {
  readonly height: number;
  readonly project: (row: Float64Array) => Point;
  /** The features at a pixel, if there are any. Absent where many rows share each pixel. */
  readonly invert?: (pixel: Point) => readonly number[] | undefined;
  /** The path of the edge of the world, where it has one. */
  readonly edge?: string;
  /** The path of the grid. */
  readonly grid: string;
  readonly ticks: readonly Tick[];
  /** What the reader needs to know of it, in a sentence. */
  readonly caption: string;
}

export interface Tick {
  readonly text: string;
  readonly at: Point;
  readonly side: 'left' | 'below';
}

/** A tenth of a pixel is all that shows. */
export const pixels = (length: number): number => Math.round(10 * length) / 10;

export const pathOf = (points: readonly (readonly number[])[]): string =>
  `M${points.map(([x, y]) => `${pixels(x)} ${pixels(y)}`).join(' ')}`;

interface Fit {
  readonly height: number;
  /** Pixels to a unit, along each axis. */
  readonly scales: Point;
  /** The middle of the points, and its pixel. */
  readonly middle: Point;
  readonly centre: Point;
}

/** Pixels between the outermost points and the frame. */
const PADDING = 24;

/**
 * Fits some points in the frame, with one scale for both axes unless one side would be `flattest` times the other.
 * `least` is the span that is shown around a single point.
 */
export function fit(points: readonly Point[], least: number, flattest = Infinity): Fit {
  const ranges = [0, 1].map((axis) => extent(points, (point) => point[axis]) as Point);
  const [wide, high] = ranges.map(([low, top]) => top - low);
  const room = { x: FRAME.width - 2 * PADDING, y: FRAME.highest - 2 * PADDING };
  const even = wide + high > 0 ? Math.min(room.x / wide, room.y / high) : room.y / least;
  const [short, long] = [Math.min(wide, high), Math.max(wide, high)];
  // A side that rounding alone could give is none.
  const isFlat = long > flattest * short && short > 1e-9 * long;
  const scales: Point = isFlat ? [room.x / wide, room.y / high] : [even, even];
  const height = Math.max(FRAME.lowest, Math.round(high * scales[1]) + 2 * PADDING);
  return {
    height,
    scales,
    middle: ranges.map(([low, top]) => low / 2 + top / 2) as Point,
    centre: [FRAME.left + FRAME.width / 2, FRAME.top + height / 2],
  };
}
