// Weighted rows of a block, added to a vector or to one another.
import { addProduct } from '../lanes';
import { pick } from './picks';

/** out = Bᵀ·y, taking the rows whose weight is not zero four at a time. */
export function combineRows(matrix: usize, pitch: usize, rows: usize, columns: usize, y: usize, out: usize): void {
  const width = columns << 3;
  const end = rows << 3;
  for (let at: usize = 0; at < width; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let first = nextWeighted(y, 0, end); first < end;) {
    const second = nextWeighted(y, first + 8, end);
    const third = nextWeighted(y, second + 8, end);
    const fourth = nextWeighted(y, third + 8, end);
    if (fourth < end) inline.always(addFourRows(matrix, pitch, width, y, out, first, second, third, fourth));
    else addRow(matrix, pitch, width, y, out, first);
    first = fourth < end ? nextWeighted(y, fourth + 8, end) : second;
  }
}

/** out += Bᵀ·y, over the rows that `picks` lists. */
export function addPicked(
  matrix: usize,
  pitch: usize,
  count: usize,
  columns: usize,
  y: usize,
  out: usize,
  picks: usize,
): void {
  const width = columns << 3;
  let k: usize = 0;
  for (; k + 4 <= count; k += 4) {
    const first = pick(picks, k) << 3;
    const second = pick(picks, k + 1) << 3;
    inline.always(
      addFourRows(matrix, pitch, width, y, out, first, second, pick(picks, k + 2) << 3, pick(picks, k + 3) << 3),
    );
  }
  for (; k < count; k++) addRow(matrix, pitch, width, y, out, pick(picks, k) << 3);
}

/** A row is named by its weight's offset in y. */
function addRow(matrix: usize, pitch: usize, width: usize, y: usize, out: usize, row: usize): void {
  const a = matrix + row * pitch;
  const weight = v128.load64_splat(y + row);
  for (let at: usize = 0; at < width; at += 16) {
    v128.store(out + at, addProduct(v128.load(out + at), v128.load(a + at), weight));
  }
}

function addFourRows(
  matrix: usize,
  pitch: usize,
  width: usize,
  y: usize,
  out: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
): void {
  const a = matrix + first * pitch;
  const b = matrix + second * pitch;
  const c = matrix + third * pitch;
  const d = matrix + fourth * pitch;
  const weightA = v128.load64_splat(y + first);
  const weightB = v128.load64_splat(y + second);
  const weightC = v128.load64_splat(y + third);
  const weightD = v128.load64_splat(y + fourth);
  for (let at: usize = 0; at < width; at += 16) {
    let sum = addProduct(v128.load(out + at), v128.load(a + at), weightA);
    sum = addProduct(sum, v128.load(b + at), weightB);
    sum = addProduct(sum, v128.load(c + at), weightC);
    v128.store(out + at, addProduct(sum, v128.load(d + at), weightD));
  }
}

function nextWeighted(y: usize, at: usize, end: usize): usize {
  while (at < end && load<f64>(y + at) === 0) at += 8;
  return at;
}

/** B −= y·xᵀ */
export function subtractOuter(matrix: usize, pitch: usize, rows: usize, columns: usize, y: usize, x: usize): void {
  const width = columns << 3;
  for (let row: usize = 0; row < rows; row++) {
    const factor = load<f64>(y + (row << 3));
    if (factor === 0) continue;
    const weight = f64x2.splat(-factor);
    const a = matrix + ((row * pitch) << 3);
    let at: usize = 0;
    for (; at + 64 <= width; at += 64) {
      const to = a + at;
      const from = x + at;
      v128.store(to, addProduct(v128.load(to), v128.load(from), weight));
      v128.store(to, addProduct(v128.load(to, 16), v128.load(from, 16), weight), 16);
      v128.store(to, addProduct(v128.load(to, 32), v128.load(from, 32), weight), 32);
      v128.store(to, addProduct(v128.load(to, 48), v128.load(from, 48), weight), 48);
    }
    for (; at + 16 <= width; at += 16) v128.store(a + at, addProduct(v128.load(a + at), v128.load(x + at), weight));
    if (at < width) store<f64>(a + at, load<f64>(a + at) - factor * load<f64>(x + at));
  }
}
