// Points in single precision, as the kernel reads them. A panel holds 16 points: their first coordinates side by side,
// then their second, and so on. Four panels are a leaf, and 32 leaves a block. Each of those has a box around the leading
// coordinates of its points. A stage is the first 16, 32, 64… coordinates, and each point has its norm over each stage.
import type { DenseRows } from '../linear-map.ts';

const PANEL = 16;
/** Points that are near each other should share a leaf, and a block. */
export const [LEAF, BLOCK] = [64, 2048];

/** How points are turned into single precision. No choice changes a distance, but for the known scale. */
export interface Frame {
  readonly power: 1 | 2;
  readonly centre: Float64Array;
  /** The order in which to read the coordinates: those that vary most should come first. */
  readonly columns: Int32Array;
  /** A power of 2 that brings every coordinate within ±2⁵⁰ of the centre. */
  readonly scale: number;
}

/** Points, and the row to put in each place. */
export interface Cloud {
  readonly points: DenseRows;
  readonly order: () => Int32Array;
}

export interface Packed {
  readonly count: number;
  readonly panels: Float32Array;
  readonly norms: Float32Array;
  /** For each block, its own box and then its leaves'. A box is its lows and then its highs. */
  readonly boxes: Float32Array;
}

export const stagesOf = (columns: number): number => Math.max(1, Math.round(Math.log2(columns / PANEL)) + 1);
export const boxColumnsOf = (columns: number): number => Math.min(16, 4 * Math.ceil(columns / 4));
export const BOXES_PER_BLOCK = 1 + BLOCK / LEAF;

export function lengthsOf({ rows, columns }: DenseRows): Record<Exclude<keyof Packed, 'count'>, number> {
  const places = LEAF * Math.ceil(rows / LEAF);
  const boxes = Math.ceil(rows / BLOCK) * BOXES_PER_BLOCK * 2 * boxColumnsOf(columns);
  return { panels: places * columns, norms: places * stagesOf(columns), boxes };
}

/** Fills arrays that are all zero. */
export function pack(cloud: Cloud, frame: Frame, { panels, norms, boxes }: Packed): void {
  const [{ rows, columns: width, values }, order] = [cloud.points, cloud.order()];
  const { power, centre, columns, scale } = frame;
  const [stages, boxColumns] = [stagesOf(width), boxColumnsOf(width)];
  const boxed = Math.min(width, boxColumns);
  for (let place = 0; place < rows; place++) {
    const [panel, lane] = [Math.floor(place / PANEL), place % PANEL];
    const from = order[place] * width;
    const to = panel * width * PANEL + lane;
    for (let stage = 0, k = 0, norm = 0; stage < stages; stage++) {
      for (const end = stage + 1 === stages ? width : PANEL << stage; k < end; k++) {
        const x = Math.fround((values[from + columns[k]] - centre[columns[k]]) * scale);
        panels[to + k * PANEL] = x;
        norm += power === 2 ? x * x : Math.abs(x);
      }
      norms[(panel * stages + stage) * PANEL + lane] = norm;
    }
    const block = Math.floor(place / BLOCK) * BOXES_PER_BLOCK;
    widen(block, place % BLOCK === 0, to);
    widen(block + 1 + Math.floor((place % BLOCK) / LEAF), place % LEAF === 0, to);
  }

  function widen(box: number, isFirst: boolean, point: number): void {
    for (let k = 0, low = 2 * box * boxColumns; k < boxed; k++, low++) {
      const x = panels[point + k * PANEL];
      if (isFirst || x < boxes[low]) boxes[low] = x;
      if (isFirst || x > boxes[low + boxColumns]) boxes[low + boxColumns] = x;
    }
  }
}

/** A place's norm over all its coordinates. */
export const normAt = ({ norms }: Packed, stages: number, place: number): number =>
  norms[(((place >> 4) + 1) * stages - 1) * PANEL + (place & 15)];
