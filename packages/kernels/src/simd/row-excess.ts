import type { Cells, RowExcess, TableShape } from '../row-excess.ts';
import { allocate } from './memory.ts';
import type { Kernels } from './module.ts';

interface SimdTable {
  readonly table: RowExcess;
  readonly kernels: Kernels;
  /** Further cells of the same kind, in the same memory. */
  readonly spare: Cells;
}

export function simdTable({ rows, columns, narrow }: TableShape, spareCells = 0): SimdTable | undefined {
  const doubles = (cells: number): number => (narrow ? Math.ceil(cells / 4) : cells);
  const allocation = allocate({
    values: doubles(rows * columns),
    copied: doubles(columns),
    spare: doubles(spareCells),
  });
  if (!allocation) return undefined;
  const { kernels, arrays } = allocation;
  const cellsOf = (array: Float64Array<ArrayBuffer>, length: number): Cells =>
    narrow ? new Uint16Array(array.buffer, array.byteOffset, length) : array;
  const values = cellsOf(arrays.values, rows * columns);
  const copied = cellsOf(arrays.copied, columns);
  const excess = narrow ? kernels.narrowExcess : kernels.excess;
  const [valuesAt, copiedAt, rowBytes] = [values.byteOffset, copied.byteOffset, values.BYTES_PER_ELEMENT * columns];
  let last: Float64Array | undefined;
  const above: RowExcess['above'] = (row, levels, unchanged) => {
    if (!unchanged || levels !== last) copied.set(levels);
    last = levels;
    return excess(valuesAt + row * rowBytes, copiedAt, columns);
  };
  return { table: { simd: true, values, above }, kernels, spare: cellsOf(arrays.spare, spareCells) };
}
