import { GCProfiler, getHeapStatistics } from 'node:v8';

const WARM_WINDOWS = 4;
const WINDOWS = 5;

/** The heap's growth during an action, plus all that was collected meanwhile. A typed array shows by its header. */
function allocatedBy(action: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  action();
  const growth = getHeapStatistics().used_heap_size - before;
  return profiler
    .stop()
    .statistics.reduce(
      (bytes, { beforeGC, afterGC }) =>
        bytes + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      growth,
    );
}

/**
 * The bytes that a step allocates, as the median over windows of `count` steps. The first visit to a rare branch sends
 * its function back to the interpreter for a while, however long the warm-up, and that is no steady state.
 */
export function bytesPerStep(step: () => unknown, count: number): number {
  const window = (): void => {
    for (let i = 0; i < count; i++) step();
  };
  for (let i = 0; i < WARM_WINDOWS; i++) window();
  const bytes = Array.from({ length: WINDOWS }, () => allocatedBy(window)).sort((a, b) => a - b);
  // Measuring allocates too.
  return Math.max(0, bytes[WINDOWS >> 1] - allocatedBy(() => undefined)) / count;
}
