import { checkShape, type Stored, type VisitEntry } from '../matrix/stored.ts';
import type { Source } from '../source.ts';
import { openArray } from './npy-array.ts';
import type { BinaryFile } from './reader.ts';

/** A vector is a matrix of one column. */
export function open(file: BinaryFile, source: Source): Stored {
  const array = openArray(file, source);
  const { sizes, byColumn } = array;
  if (sizes.length < 1 || sizes.length > 2) {
    throw source.error(`is a NumPy array of ${sizes.length} dimensions; reshape it to a row for each item`);
  }
  const [rows, columns = 1] = sizes;
  checkShape(rows, columns, source);

  const length = byColumn ? rows : columns;
  const scan = (visit: VisitEntry): Promise<void> =>
    array.runs((run, done) => {
      let outer = Math.floor(done / length);
      let inner = done % length;
      for (let at = 0; at < run.length; at++) {
        if (byColumn) visit(inner, outer, run[at]);
        else visit(outer, inner, run[at]);
        if (++inner < length) continue;
        inner = 0;
        outer++;
      }
    });
  const fill = (values: Float64Array): Promise<void> =>
    array.runs((run, done) => {
      if (!byColumn) {
        values.set(run, done);
        return;
      }
      for (let at = 0, row = done % rows, column = Math.floor(done / rows); at < run.length; at++) {
        values[row * columns + column] = run[at];
        if (++row < rows) continue;
        row = 0;
        column++;
      }
    });
  return { source, rows, columns, sparse: false, pattern: false, base: 0, scan, fill, sample: array.sample };
}
