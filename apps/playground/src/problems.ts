import { readRatings } from '@drsub/data';
import type { Problem } from 'drsub';
import type { RatingsFile, Trap } from './messages.ts';

export interface Posed {
  readonly problem: Problem;
  readonly summary: string;
  /** Where it is known in closed form. */
  readonly optimum?: number;
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export function poseTrap({ monotone, k, start }: Trap): Posed {
  const dimension = 2 * k + 1;
  const problem: Problem = monotone
    ? { objective: { type: 'monotone-trap', k }, constraint: { type: 'cardinality', k } }
    : { objective: { type: 'nonmonotone-trap', k }, constraint: 'box' };
  const localMaximum = new Float64Array(dimension).fill(1, 0, monotone ? k : 2 * k);
  return {
    problem: start === 'local' ? { ...problem, start: localMaximum } : problem,
    summary: monotone
      ? `A coverage function of ${dimension} coordinates that sum to at most ${k}, with a local maximum worth ${k + 1}.`
      : `A non-monotone function on the box in ${dimension} dimensions, with a local maximum worth 1.`,
    optimum: monotone ? 2 * k : k,
  };
}

export async function poseRatings({ file, k }: RatingsFile, warn: (text: string) => void): Promise<Posed> {
  const { utility, labels } = await readRatings(file, { name: file.name, onWarning: warn });
  return {
    problem: {
      objective: { type: 'facility-location', utility, labels },
      constraint: { type: 'cardinality', k },
      rounding: 'auto',
    },
    summary:
      `${file.name}: choosing up to ${k} of ${counted(labels.length, 'item')} for ${counted(utility.rows, 'user')}. ` +
      "The value is the mean of each user's best rating among them, or 0 for none. " +
      'Without a trap, the two methods end about level.',
  };
}
