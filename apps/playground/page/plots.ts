// What the chart shows of a run.
import { extent } from 'd3-array';
import type { Point, Race, Scene, Standing } from '../src/messages.ts';
import type { Plot } from './chart.ts';
import type { Run } from './run.ts';

/** The closest that the scale comes to the best answer, as a share of it. */
const CLOSEST = 0.01;

/** Each value holds until the next. */
const stepped = (points: Point[]): Point[] =>
  points.flatMap(([x, y], i): Point[] =>
    i > 0
      ? [
          [x, points[i - 1][1]],
          [x, y],
        ]
      : [[x, y]],
  );

function ofStandings(standings: readonly Standing[], { measure }: Scene): Plot | undefined {
  const latest = standings.at(-1);
  if (!latest) return undefined;
  const bests = standings.map(({ seconds, best }): Point => [seconds, best]);
  const bounds = standings.flatMap(({ seconds, bound }): Point[] => (bound === null ? [] : [[seconds, bound]]));
  const [low = 0, high = 0] = extent([...bests, ...bounds], ([, value]) => value);
  const room = Math.max(CLOSEST * latest.best, 2 * Math.abs(latest.best - (latest.bound ?? Infinity)));
  return {
    caption: `${measure.name}. No choice can beat the bound, so the best of all lies between the lines. The scale closes in as they do.`,
    across: 'Seconds',
    range: [Math.max(low, latest.best - room), Math.min(high, latest.best + room)],
    lines: { second: stepped(bounds), first: stepped(bests) },
  };
}

function ofRace({ lanes: [plain, boosted], optimum }: Race): Plot {
  const steps = Math.max(...[plain, boosted].map(({ curve }) => curve.at(-1)?.[0] ?? 0));
  return {
    caption: 'The value at each step. A method may answer with a better point than its last.',
    across: 'Steps',
    range: [0, optimum],
    lines: {
      limit: [
        [0, optimum],
        [steps, optimum],
      ],
      second: plain.curve,
      first: boosted.curve,
    },
  };
}

export const plotOf = ({ ending, standings, scene }: Run): Plot | undefined =>
  ending?.type === 'race' ? ofRace(ending) : scene && ofStandings(standings, scene);
