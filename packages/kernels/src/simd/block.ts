import { pitchOf, type Block } from '../block.ts';
import type { Shape } from '../row-excess.ts';
import { allocate } from './memory.ts';

export function simdBlock(shape: Shape): Block | undefined {
  const pitch = pitchOf(shape);
  const allocation = allocate({
    values: shape.rows * pitch,
    byRow: shape.rows,
    byColumn: shape.columns,
    picks: Math.ceil(shape.rows / 2),
  });
  if (!allocation) return undefined;
  const { multiplyBlock, multiplyPicked, squarePicked, combineRows, addPicked, subtractOuter } = allocation.kernels;
  const { values, byRow, byColumn, picks } = allocation.arrays;
  const [valuesAt, byRowAt, byColumnAt, picksAt] = [values, byRow, byColumn, picks].map((array) => array.byteOffset);
  return {
    simd: true,
    values,
    pitch,
    byRow,
    byColumn,
    picks: new Int32Array(picks.buffer, picksAt, shape.rows),
    multiply: (rows, columns) => multiplyBlock(valuesAt, pitch, rows, columns, byColumnAt, byRowAt),
    multiplyPicked: (count, columns) => multiplyPicked(valuesAt, pitch, count, columns, byColumnAt, byRowAt, picksAt),
    squarePicked: (count, columns) => squarePicked(valuesAt, pitch, count, columns, byRowAt, picksAt),
    combine: (rows, columns) => combineRows(valuesAt, pitch, rows, columns, byRowAt, byColumnAt),
    addPicked: (count, columns) => addPicked(valuesAt, pitch, count, columns, byRowAt, byColumnAt, picksAt),
    subtractOuter: (rows, columns) => subtractOuter(valuesAt, pitch, rows, columns, byRowAt, byColumnAt),
  };
}
