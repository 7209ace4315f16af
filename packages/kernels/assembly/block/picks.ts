/** The k-th row of a list. */
export function pick(picks: usize, k: usize): usize {
  return load<usize>(picks + (k << 2));
}
