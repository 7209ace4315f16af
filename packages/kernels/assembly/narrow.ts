// The kernels of pairwise-similarities.ts and excess.ts for cells of 16 bits, eight at a time and exact. A panel holds its four
// rows' first two entries side by side, then their next two, and so on.

/** total + (a − b)², summed over each row's two entries. */
function addSquares(total: v128, a: v128, b: v128): v128 {
  const difference = i16x8.sub(a, b);
  return i32x4.add(total, i32x4.dot_i16x8_s(difference, difference));
}

function storeRows(at: usize, stride: usize, upper: v128, lower: v128): void {
  v128.store64_lane(at, upper, 0);
  v128.store64_lane(at + stride, upper, 1);
  v128.store64_lane(at + 2 * stride, lower, 0);
  v128.store64_lane(at + 3 * stride, lower, 1);
}

/** Stores the squared distances between the panels at `a` and `b`, and their transpose. Returns the largest eight. */
function fillTile(a: usize, b: usize, panelBytes: usize, at: usize, mirror: usize, stride: usize): v128 {
  let row0 = i32x4.splat(0);
  let row1 = row0;
  let row2 = row0;
  let row3 = row0;
  for (const end = a + panelBytes; a < end; a += 16, b += 16) {
    const others = v128.load(b);
    row0 = addSquares(row0, v128.load32_splat(a), others);
    row1 = addSquares(row1, v128.load32_splat(a, 4), others);
    row2 = addSquares(row2, v128.load32_splat(a, 8), others);
    row3 = addSquares(row3, v128.load32_splat(a, 12), others);
  }
  const upper = i16x8.narrow_i32x4_u(row0, row1);
  const lower = i16x8.narrow_i32x4_u(row2, row3);
  storeRows(at, stride, upper, lower);
  const left = v128.shuffle<u16>(upper, lower, 0, 4, 8, 12, 1, 5, 9, 13);
  storeRows(mirror, stride, left, v128.shuffle<u16>(upper, lower, 2, 6, 10, 14, 3, 7, 11, 15));
  return i16x8.max_u(upper, lower);
}

/** As `panelDistances`, for an even number of columns and distances below 2¹⁶. */
export function narrowPanelDistances(panels: usize, panel: usize, rows: usize, columns: usize, out: usize): u32 {
  const panelBytes = columns << 3;
  const stride = rows << 1;
  const i = min(panel << 2, rows - 4);
  let most = i16x8.splat(0);
  for (let other: usize = 0; other <= panel; other++) {
    const j = min(other << 2, rows - 4);
    const at = out + i * stride + (j << 1);
    const mirror = out + j * stride + (i << 1);
    const a = panels + panel * panelBytes;
    most = i16x8.max_u(most, fillTile(a, panels + other * panelBytes, panelBytes, at, mirror, stride));
  }
  most = i16x8.max_u(most, v128.shuffle<u64>(most, most, 1, 0));
  most = i16x8.max_u(most, v128.shuffle<u32>(most, most, 1, 0, 1, 0));
  return max(i16x8.extract_lane_u(most, 0), i16x8.extract_lane_u(most, 1));
}

/** Turns each d into largest − d. */
export function narrowInvert(values: usize, length: usize, largest: u32): void {
  const end = values + (length << 1);
  const from = i16x8.splat(<i16>largest);
  for (; values + 16 <= end; values += 16) v128.store(values, i16x8.sub(from, v128.load(values)));
  for (; values < end; values += 2) store<u16>(values, largest - load<u16>(values));
}

/** The sum over so many bytes of cells still fits 32 bits. */
const CHUNK: usize = 1 << 17;

/** Σ max(0, values[i] − levels[i]) */
export function narrowExcess(values: usize, levels: usize, length: usize): f64 {
  const bytes = length << 1;
  let total: u64 = 0;
  let at: usize = 0;
  while (at + 16 <= bytes) {
    let sum = i32x4.splat(0);
    for (const end = min(bytes, at + CHUNK); at + 16 <= end; at += 16) {
      const above = i16x8.sub_sat_u(v128.load(values + at), v128.load(levels + at));
      sum = i32x4.add(sum, i32x4.extadd_pairwise_i16x8_u(above));
    }
    sum = i32x4.add(sum, v128.shuffle<u64>(sum, sum, 1, 0));
    total += <u32>(i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1));
  }
  for (; at < bytes; at += 2) total += max(0, <i32>load<u16>(values + at) - <i32>load<u16>(levels + at));
  return <f64>total;
}
