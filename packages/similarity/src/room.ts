import { DrsubError, type Issue } from '@drsub/core';
import { MAX_DIMENSION, roomFor } from '@drsub/core/internal';
import { memoryLeft } from '@drsub/kernels';

/** Bytes, as measured: for each coordinate of a point, for each point, for each pair of a core, and of the heap for each item. */
const BYTES = { coordinate: 4, point: 400, pair: 12, heap: 150 };
/** With fewer points than this, there is no asking. */
const FEW = 1e4;

const mebibytes = (bytes: number): string => `${Math.max(0, Math.round(bytes / 2 ** 20))} MiB`;

/** Refuses features that would end the process for want of memory. `sites` is left out where the rows are the items. */
export function checkRoom(
  { rows, columns }: { rows: number; columns: number },
  sites: number | undefined,
  plugin?: string,
): void {
  const refuse = (message: Issue['message']): never => {
    throw new DrsubError({ code: 'too-large', plugin, path: ['features'], message });
  };
  const [items, points] = [sites ?? rows, rows + (sites ?? 0)];
  if (Math.max(rows, items) > MAX_DIMENSION)
    refuse(`has ${Math.max(rows, items)} rows, and at most ${MAX_DIMENSION} can be compared`);
  if (points < FEW) return;
  const { all, heap } = memoryLeft();
  const needed = points * (BYTES.coordinate * columns + BYTES.point) + BYTES.pair * roomFor(rows, items);
  if (needed > all)
    refuse(
      `choosing among ${rows} × ${columns} takes about ${mebibytes(needed)} more memory, and there is ${mebibytes(all)}`,
    );
  if (BYTES.heap * items > heap) {
    refuse(
      `${items} items take about ${mebibytes(BYTES.heap * items)} of JavaScript's heap, and ${mebibytes(heap)} is left: raise --max-old-space-size`,
    );
  }
}
