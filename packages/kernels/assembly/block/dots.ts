// A number from each row of a block.
import { addProduct, fourProducts, sumEach } from '../lanes';
import { pick } from './picks';

/** out = B·x */
export function multiplyBlock(matrix: usize, pitch: usize, rows: usize, columns: usize, x: usize, out: usize): void {
  const last = rows - 1;
  for (let row: usize = 0; row < rows; row += 4) {
    inline.always(
      fourRows(matrix, pitch, columns, x, out, row, min(row + 1, last), min(row + 2, last), min(row + 3, last)),
    );
  }
}

/** out = B·x in the rows that `picks` lists. */
export function multiplyPicked(
  matrix: usize,
  pitch: usize,
  count: usize,
  columns: usize,
  x: usize,
  out: usize,
  picks: usize,
): void {
  const last = count - 1;
  for (let k: usize = 0; k < count; k += 4) {
    const second = pick(picks, min(k + 1, last));
    const third = pick(picks, min(k + 2, last));
    inline.always(
      fourRows(matrix, pitch, columns, x, out, pick(picks, k), second, third, pick(picks, min(k + 3, last))),
    );
  }
}

/** out = the sum of the squares, in each row that `picks` lists. */
export function squarePicked(
  matrix: usize,
  pitch: usize,
  count: usize,
  columns: usize,
  out: usize,
  picks: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    const row = pick(picks, k);
    const a = matrix + ((row * pitch) << 3);
    store<f64>(out + (row << 3), dot(a, a, columns << 3));
  }
}

/** Four rows share each load of x, and their sums do not wait for one another. A row may be named twice. */
function fourRows(
  matrix: usize,
  pitch: usize,
  columns: usize,
  x: usize,
  out: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
): void {
  const width = columns << 3;
  const a = matrix + ((first * pitch) << 3);
  const b = matrix + ((second * pitch) << 3);
  const c = matrix + ((third * pitch) << 3);
  const d = matrix + ((fourth * pitch) << 3);
  let sumA = f64x2.splat(0);
  let sumB = sumA;
  let sumC = sumA;
  let sumD = sumA;
  let at: usize = 0;
  for (; at + 32 <= width; at += 32) {
    const low = v128.load(x + at);
    const high = v128.load(x + at, 16);
    sumA = f64x2.add(sumA, fourProducts(a + at, low, high));
    sumB = f64x2.add(sumB, fourProducts(b + at, low, high));
    sumC = f64x2.add(sumC, fourProducts(c + at, low, high));
    sumD = f64x2.add(sumD, fourProducts(d + at, low, high));
  }
  for (; at < width; at += 8) {
    const entry = v128.load64_zero(x + at);
    sumA = addProduct(sumA, v128.load64_zero(a + at), entry);
    sumB = addProduct(sumB, v128.load64_zero(b + at), entry);
    sumC = addProduct(sumC, v128.load64_zero(c + at), entry);
    sumD = addProduct(sumD, v128.load64_zero(d + at), entry);
  }
  const early = sumEach(sumA, sumB);
  const late = sumEach(sumC, sumD);
  v128.store64_lane(out + (first << 3), early, 0);
  v128.store64_lane(out + (second << 3), early, 1);
  v128.store64_lane(out + (third << 3), late, 0);
  v128.store64_lane(out + (fourth << 3), late, 1);
}

function dot(a: usize, x: usize, width: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let at: usize = 0;
  for (; at + 32 <= width; at += 32) {
    low = addProduct(low, v128.load(a + at), v128.load(x + at));
    high = addProduct(high, v128.load(a + at, 16), v128.load(x + at, 16));
  }
  for (; at < width; at += 8) low = addProduct(low, v128.load64_zero(a + at), v128.load64_zero(x + at));
  low = f64x2.add(low, high);
  return f64x2.extract_lane(sumEach(low, low), 0);
}
