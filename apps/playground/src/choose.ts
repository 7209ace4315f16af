// A call of `select`, told to the page as it goes.
import { sum } from 'd3-array';
import type { Progress } from 'drsub';
import { select, type SelectInput } from 'drsub/select';
import type { Ending, Entrant, Scene, Session, Standing } from './messages.ts';

/** The seconds after which progress is told though nothing has changed, so that the chart's clock runs on. */
const PULSE = 0.25;

export interface Task {
  readonly scene: Scene;
  readonly input: SelectInput;
  readonly titles: readonly string[];
  /** Turns a value, or a total distance, into the scene's measure. */
  readonly scale: number;
  readonly rival?: Entrant;
}

export async function choose({ scene, input, titles, scale, rival }: Task, session: Session): Promise<Ending> {
  const { send, ...options } = session;
  send({ type: 'scene', scene });
  const started = performance.now();
  const standingOf = (
    indices: readonly number[],
    best: number,
    bound: number | null,
    gap: number | null,
  ): Standing => ({
    seconds: (performance.now() - started) / 1000,
    indices,
    best: scale * best,
    bound: bound === null ? null : scale * bound,
    gap,
  });

  let last: Standing | undefined;
  function onProgress({ indices, best, bound, gap, totalDistance }: Progress): void {
    if (!indices?.length || (scene.measure.goal === 'least' && totalDistance === undefined)) return;
    const standing =
      totalDistance === undefined
        ? standingOf(indices, best, bound, gap)
        : standingOf(indices, totalDistance, gap === null ? null : totalDistance / (1 + gap), gap);
    if (last?.best === standing.best && last.bound === standing.bound && standing.seconds < last.seconds + PULSE)
      return;
    last = standing;
    send({ type: 'standing', standing });
  }

  const { selection, status } = await select({ ...input, assignments: true }, { ...options, onProgress });
  const {
    indices,
    value,
    upperBound,
    totalDistance,
    totalDistanceLowerBound = null,
    gap,
    optimal,
    assignments = [],
  } = selection;
  if (indices.length === 0 && status === 'aborted') return { type: 'stopped' };

  const weightOf = (row: number): number => scene.land?.weights?.[row] ?? 1;
  const served = new Map<number, number>();
  assignments.forEach((item, row) => served.set(item, (served.get(item) ?? 0) + weightOf(row)));
  const whole = sum(served.values());
  const items = indices.map((index) => ({ index, title: titles[index], share: (served.get(index) ?? 0) / whole }));
  return {
    type: 'choice',
    stopped: status === 'aborted',
    optimal,
    standing:
      typeof totalDistance === 'number'
        ? standingOf(indices, totalDistance, totalDistanceLowerBound, gap)
        : standingOf(indices, value, upperBound, gap),
    items: items.sort((a, b) => b.share - a.share),
    rival,
  };
}
