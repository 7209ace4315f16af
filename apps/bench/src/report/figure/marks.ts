// The lines, markers and axes that every kind of figure is made of.
import { formatNumber } from '../format.ts';
import { markup, type Markup } from '../markup.ts';
import type { Stroke } from './strokes.ts';
import { FONT_SIZE, widthOf } from './text.ts';

/** At 84 mm, the width of a column, the text is 8 pt. */
export const WIDTH = 380;
export const RIGHT = WIDTH - 10;

export interface Block {
  readonly drawing: Markup;
  readonly height: number;
}

export type Place = readonly [x: number, y: number];

interface Tick {
  readonly at: number;
  readonly text: string;
}

/** Finer than print can show. */
export const trim = (coordinate: number): number => Math.round(coordinate * 10) / 10;

export const pathOf = (places: readonly Place[]): string =>
  `M${places.map(([x, y]) => `${trim(x)},${trim(y)}`).join('L')}`;

export const drawLine = (places: readonly Place[], { colour, dash }: Pick<Stroke, 'colour' | 'dash'>): Markup =>
  markup`<path d="${pathOf(places)}" fill="none" stroke="${colour}" stroke-width="1.5" stroke-linejoin="round" stroke-dasharray="${dash}"/>`;

export const drawMarker = ([x, y]: Place, { colour, marker }: Stroke): Markup =>
  markup`<path transform="translate(${trim(x)},${trim(y)})" d="${marker.outline}" fill="${marker.open ? '#fff' : colour}" stroke="${colour}" stroke-width="1.3"/>`;

/** Broad, grey and bare, unlike any method's line. */
export const drawBound = (places: readonly Place[]): Markup =>
  markup`<path aria-label="bound" d="${pathOf(places)}" fill="none" stroke="#999" stroke-width="3"/>`;

export const tickText = (value: number): string =>
  value !== 0 && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-4)
    ? Number(value.toPrecision(10)).toExponential().replace('e+', 'e').replaceAll('-', '−')
    : formatNumber(value, 10);

export const ticksAt = (values: readonly number[], place: (value: number) => number): Tick[] =>
  values.map((value) => ({ at: place(value), text: tickText(value) }));

/** A frame with ticks below it. A number that would touch the one before it is left out. */
export function drawFrame(left: number, top: number, bottom: number, ticks: readonly Tick[]): Markup {
  let free = 0;
  const marks = ticks.map(({ at, text }) => {
    const half = widthOf(text) / 2;
    const centre = Math.min(at, WIDTH - half);
    const fits = centre - half >= free;
    if (fits) free = centre + half + 4;
    return markup`<path d="M${trim(at)},${bottom}v4" stroke="#000"/>${fits && markup`<text x="${trim(centre)}" y="${bottom + 4 + FONT_SIZE}">${text}</text>`}`;
  });
  return markup`<rect x="${left}" y="${top}" width="${RIGHT - left}" height="${bottom - top}" fill="none" stroke="#000" stroke-width=".8"/>${marks}`;
}

/** The room that those ticks take. */
export const BELOW_FRAME = 22;

export function stack(blocks: readonly Block[]): Block {
  let height = 0;
  const groups = blocks.map((block) => {
    const top = height;
    height += block.height;
    return markup`\n<g transform="translate(0,${top})">${block.drawing}</g>`;
  });
  return { drawing: markup`${groups}`, height };
}
