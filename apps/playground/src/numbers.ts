type Rounding = 'floor' | 'ceil' | 'halfExpand';

/** Drops the last bits, so that rounding up does not turn 0.1 + 0.2 into 0.31. Adding 0 turns −0 into 0. */
const cleaned = (value: number): number => Number(value.toPrecision(13)) + 0;

/** So many significant digits, but every digit of a whole part. */
export function figure(value: number, roundingMode: Rounding = 'halfExpand', digits = 5): string {
  const size = Math.abs(value);
  return cleaned(value).toLocaleString('en', {
    notation: size !== 0 && (size < 1e-6 || size >= 1e12) ? 'scientific' : 'standard',
    ...(size >= 10 ** digits && size < 1e12 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits }),
    roundingMode,
  });
}

export const percent = (share: number, rounding: Rounding = 'halfExpand', digits = 2): string =>
  `${figure(100 * share, rounding, digits)}%`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
