/** Seven significant digits, but every digit of a whole part. */
export function formatNumber(value: number): string {
  const magnitude = Math.abs(value);
  return String(magnitude >= 1e7 && magnitude < 1e15 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** Rounded down, because it is read as a promise, and as far as the first digit that is not 9. */
export function formatShare(ratio: number): string {
  if (ratio >= 1) return '100%';
  const scale = 10 ** Math.max(1, Math.min(7, Math.ceil(-Math.log10(1 - ratio) - 1e-6) - 2));
  // The nudge keeps 0.29 from becoming 28.9%.
  return `${Math.min(100 * scale - 1, Math.floor(ratio * 100 * scale + 1e-9)) / scale}%`;
}

/** Rounded up to two digits, for the same reason. */
export function formatExcess(ratio: number): string {
  if (ratio <= 0) return '0%';
  const unit = 10 ** (Math.floor(Math.log10(100 * ratio)) - 1);
  return `${formatNumber(Math.ceil((100 * ratio) / unit - 1e-9) * unit)}%`;
}
