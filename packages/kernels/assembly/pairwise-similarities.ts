// Rows come in panels of four: a panel holds their first entries side by side, then their second, and so on. Each lane
// sums one pair's squares in the order of the columns, so the result is the plain twin's to the last bit.
import { addProduct } from './lanes';

function addSquare(total: v128, a: v128, b: v128): v128 {
  const difference = f64x2.sub(a, b);
  return addProduct(total, difference, difference);
}

/** Stores a 2 × 2 block at `at`, and its transpose at `mirror`. */
function storeBoth(at: usize, mirror: usize, stride: usize, upper: v128, lower: v128): void {
  v128.store(at, upper);
  v128.store(at + stride, lower);
  v128.store(mirror, v128.shuffle<f64>(upper, lower, 0, 2));
  v128.store(mirror + stride, v128.shuffle<f64>(upper, lower, 1, 3));
}

/** Stores the squared distances between the panels at `a` and `b`, and their transpose. Returns the largest two. */
function fillTile(a: usize, b: usize, panelBytes: usize, at: usize, mirror: usize, stride: usize): v128 {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  for (const end = a + panelBytes; a < end; a += 32, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    left0 = addSquare(left0, entry, left);
    right0 = addSquare(right0, entry, right);
    entry = v128.load64_splat(a, 8);
    left1 = addSquare(left1, entry, left);
    right1 = addSquare(right1, entry, right);
    entry = v128.load64_splat(a, 16);
    left2 = addSquare(left2, entry, left);
    right2 = addSquare(right2, entry, right);
    entry = v128.load64_splat(a, 24);
    left3 = addSquare(left3, entry, left);
    right3 = addSquare(right3, entry, right);
  }
  const down = stride << 1;
  storeBoth(at, mirror, stride, left0, left1);
  storeBoth(at + 16, mirror + down, stride, right0, right1);
  storeBoth(at + down, mirror + 16, stride, left2, left3);
  storeBoth(at + down + 16, mirror + down + 16, stride, right2, right3);
  const leftMost = f64x2.pmax(f64x2.pmax(left0, left1), f64x2.pmax(left2, left3));
  return f64x2.pmax(leftMost, f64x2.pmax(f64x2.pmax(right0, right1), f64x2.pmax(right2, right3)));
}

/**
 * One panel against itself and all before it. There are at least four `rows`, and the last panel holds the last four,
 * so it may overlap the one before. Returns the largest distance.
 */
export function panelDistances(panels: usize, panel: usize, rows: usize, columns: usize, out: usize): f64 {
  const panelBytes = columns << 5;
  const stride = rows << 3;
  const i = min(panel << 2, rows - 4);
  let most = f64x2.splat(0);
  for (let other: usize = 0; other <= panel; other++) {
    const j = min(other << 2, rows - 4);
    const at = out + i * stride + (j << 3);
    const mirror = out + j * stride + (i << 3);
    const a = panels + panel * panelBytes;
    most = f64x2.pmax(most, fillTile(a, panels + other * panelBytes, panelBytes, at, mirror, stride));
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** Turns each d into scale · (largest − d). */
export function invert(values: usize, length: usize, largest: f64, scale: f64): void {
  const end = values + (length << 3);
  const from = f64x2.splat(largest);
  const by = f64x2.splat(scale);
  for (; values + 16 <= end; values += 16) v128.store(values, f64x2.mul(by, f64x2.sub(from, v128.load(values))));
  if (values < end) store<f64>(values, scale * (largest - load<f64>(values)));
}
