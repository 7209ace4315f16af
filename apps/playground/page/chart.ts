import { max } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { Point } from '../src/messages.ts';
import { figure } from '../src/numbers.ts';
import { svg } from './dom.ts';

export interface Plot {
  readonly caption: string;
  /** What the horizontal axis counts. */
  readonly across: string;
  /** The values that show. A line may run out of sight. */
  readonly range: readonly [low: number, high: number];
  /** By the name of their style. */
  readonly lines: Readonly<Record<string, readonly Point[]>>;
}

const MARGIN = { right: 14, bottom: 38 };
/** In pixels: the width of a digit, and the room around the range. */
const [DIGIT, PADDING] = [7, 10];

/** Draws in the element's own pixels, so that text keeps its size on a phone. */
export function drawChart(chart: SVGSVGElement, { across, range, lines }: Plot): void {
  const { width, height } = chart.getBoundingClientRect();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const y = scaleLinear(range, [bottom - PADDING, PADDING]);
  const levels = y.ticks(5).map((tick) => ({ at: y(tick), text: figure(tick) }));
  const left = 10 + DIGIT * (max(levels, ({ text }) => text.length) ?? 0);
  const x = scaleLinear([0, max(Object.values(lines).flat(), ([end]) => end) || 1], [left, right]);

  const label = (text: string, [x, y]: Point, anchor: string): SVGElement =>
    svg('text', { x, y, 'text-anchor': anchor }, text);
  const line = ([name, points]: [string, readonly Point[]]): SVGElement =>
    svg('polyline', { class: name, points: points.map((point) => `${x(point[0])},${y(point[1])}`).join(' ') });

  chart.replaceChildren(
    ...levels.flatMap(({ at, text }) => [
      svg('line', { x1: left, x2: right, y1: at, y2: at }),
      label(text, [left - 6, at + 4], 'end'),
    ]),
    ...x.ticks(width / 100).map((tick) => label(figure(tick), [x(tick), bottom + 16], 'middle')),
    label(across, [(left + right) / 2, height - 4], 'middle'),
    // An inner picture clips what it holds.
    svg('svg', { width, height: Math.max(0, bottom) }, ...Object.entries(lines).map(line)),
  );
}
