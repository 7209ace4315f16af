import { DrsubError } from '@drsub/core';
import * as z from 'zod';

export const horizonOption = z.int().min(1).max(1e9).optional();

/** The most numbers in the points of one round, or of one method's inner learners: 80 MB for each copy. */
export const MAX_ENTRIES = 10_000_000;

/** Refuses more points than can be held, naming the option that sets their number. */
export function checkEntries(points: number, dimension: number, plugin: string, option: string): void {
  if (points * dimension <= MAX_ENTRIES) return;
  const message = `${points} points of dimension ${dimension} are over the limit of ${MAX_ENTRIES} numbers: set "${option}" to at most ${Math.floor(MAX_ENTRIES / dimension)}`;
  throw new DrsubError({ code: 'too-large', plugin, path: [option], message });
}
