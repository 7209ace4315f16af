// Plain and boosted ascent, on a function that is built to have a poor local maximum.
import { solve, type Problem } from 'drsub';
import type { Lane, Point, Race, RequestFor, Session } from './messages.ts';

export async function race({ monotone, k, fromOrigin }: RequestFor<'trap'>, session: Session): Promise<Race> {
  const { send, ...options } = session;
  const dimension = 2 * k + 1;
  const [local, optimum] = monotone ? [k + 1, 2 * k] : [1, k];
  const problem: Problem = {
    ...(monotone
      ? { objective: { type: 'monotone-trap', k }, constraint: { type: 'cardinality', k } }
      : { objective: { type: 'nonmonotone-trap', k }, constraint: 'box' }),
    start: fromOrigin ? undefined : new Float64Array(dimension).fill(1, 0, monotone ? k : 2 * k),
  };
  const summary =
    `A function of ${dimension} variables, built with a trap: a point worth ${local} at which the slope shows no way up, ` +
    `though the best is worth ${optimum}. Plain ascent follows the slope where it stands. ` +
    'Boosted ascent also weighs the slopes on the way there from the origin.';
  send({ type: 'scene', scene: { summary, measure: { name: 'Value', unit: '', goal: 'most' } } });

  let stopped = false;
  async function lane(algorithm: 'ga' | 'bga', title: string): Promise<Lane> {
    const curve: Point[] = [];
    const { value, status } = await solve(
      { ...problem, algorithm },
      { ...options, onProgress: ({ iteration, value }) => curve.push([iteration, value]) },
    );
    stopped ||= status === 'aborted';
    return { title, value, curve };
  }
  const lanes = await Promise.all([lane('ga', 'Plain ascent'), lane('bga', 'Boosted ascent')]);
  return { type: 'race', stopped, optimum, lanes };
}
