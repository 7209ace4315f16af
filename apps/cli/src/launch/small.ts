import { readFileSync, statSync } from 'node:fs';

const MOST_BYTES = 2 ** 14;

/** A data file, a whole part of five digits, a positive exponent, or an encoding in which none of these would show. */
const MAY_BE_LARGE = /"file"|(?<![\d.])\d{5}|\de\+?\d|\0/i;

/**
 * Whether the command solves a problem so small that a thread would take longer to start than the job does to run. Its
 * steps are short and it runs no code of the user's, so it has no use for one.
 */
export function isSmallSolve([command, file = '', ...flags]: readonly string[]): boolean {
  if (command !== 'solve' || file.startsWith('-') || flags.some((flag) => flag.startsWith('--plugin'))) return false;
  try {
    const entry = statSync(file);
    return entry.isFile() && entry.size <= MOST_BYTES && !MAY_BE_LARGE.test(readFileSync(file, 'latin1'));
  } catch {
    return false;
  }
}
