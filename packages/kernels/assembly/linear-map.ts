// A is stored row after row with no padding. Both products take several rows at a time, so that each load of the
// vector is shared and the additions do not wait for one another.
import { addProduct, fourProducts, sumEach } from './lanes';

/** out = A·x */
export function multiply(matrix: usize, rows: usize, columns: usize, x: usize, out: usize): void {
  const stride = columns << 3;
  const paired = stride & ~15;
  let row: usize = 0;
  for (; row + 4 <= rows; row += 4) {
    const a = matrix + row * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    let at: usize = 0;
    for (; at + 32 <= stride; at += 32) {
      const low = v128.load(x + at);
      const high = v128.load(x + at, 16);
      sumA = f64x2.add(sumA, fourProducts(a + at, low, high));
      sumB = f64x2.add(sumB, fourProducts(b + at, low, high));
      sumC = f64x2.add(sumC, fourProducts(c + at, low, high));
      sumD = f64x2.add(sumD, fourProducts(d + at, low, high));
    }
    if (at < paired) {
      const pair = v128.load(x + at);
      sumA = addProduct(sumA, v128.load(a + at), pair);
      sumB = addProduct(sumB, v128.load(b + at), pair);
      sumC = addProduct(sumC, v128.load(c + at), pair);
      sumD = addProduct(sumD, v128.load(d + at), pair);
    }
    if (paired < stride) {
      const last = v128.load64_zero(x + paired);
      sumA = addProduct(sumA, v128.load64_zero(a + paired), last);
      sumB = addProduct(sumB, v128.load64_zero(b + paired), last);
      sumC = addProduct(sumC, v128.load64_zero(c + paired), last);
      sumD = addProduct(sumD, v128.load64_zero(d + paired), last);
    }
    v128.store(out + (row << 3), sumEach(sumA, sumB));
    v128.store(out + (row << 3), sumEach(sumC, sumD), 16);
  }
  for (; row < rows; row++) {
    const a = matrix + row * stride;
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < paired; at += 16) sum = addProduct(sum, v128.load(a + at), v128.load(x + at));
    if (paired < stride) sum = addProduct(sum, v128.load64_zero(a + paired), v128.load64_zero(x + paired));
    v128.store64_lane(out + (row << 3), sumEach(sum, sum), 0);
  }
}

/** out = Aᵀ·y. With an odd number of columns, it reads one double past A and writes one past `out`. */
export function multiplyTransposed(matrix: usize, rows: usize, columns: usize, y: usize, out: usize): void {
  const stride = columns << 3;
  for (let at: usize = 0; at < stride; at += 16) v128.store(out + at, f64x2.splat(0));
  let row: usize = 0;
  for (; row + 4 <= rows; row += 4) {
    const a = matrix + row * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    const weightA = v128.load64_splat(y + (row << 3));
    const weightB = v128.load64_splat(y + (row << 3), 8);
    const weightC = v128.load64_splat(y + (row << 3), 16);
    const weightD = v128.load64_splat(y + (row << 3), 24);
    for (let at: usize = 0; at < stride; at += 16) {
      let sum = addProduct(v128.load(out + at), v128.load(a + at), weightA);
      sum = addProduct(sum, v128.load(b + at), weightB);
      sum = addProduct(sum, v128.load(c + at), weightC);
      v128.store(out + at, addProduct(sum, v128.load(d + at), weightD));
    }
  }
  for (; row < rows; row++) {
    const a = matrix + row * stride;
    const weight = v128.load64_splat(y + (row << 3));
    for (let at: usize = 0; at < stride; at += 16) {
      v128.store(out + at, addProduct(v128.load(out + at), v128.load(a + at), weight));
    }
  }
}

/** out = A·x for a symmetric A. An entry below the diagonal serves its mirror image too, so half of A is never read. */
export function multiplySymmetric(matrix: usize, size: usize, x: usize, out: usize): void {
  const stride = size << 3;
  let diagonal: usize = 0;
  for (; diagonal + 32 <= stride; diagonal += 32) {
    const a = matrix + diagonal * size;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    const weightA = v128.load64_splat(x + diagonal);
    const weightB = v128.load64_splat(x + diagonal, 8);
    const weightC = v128.load64_splat(x + diagonal, 16);
    const weightD = v128.load64_splat(x + diagonal, 24);
    const low = v128.load(x + diagonal);
    const high = v128.load(x + diagonal, 16);
    let sumA = fourProducts(a + diagonal, low, high);
    let sumB = fourProducts(b + diagonal, low, high);
    let sumC = fourProducts(c + diagonal, low, high);
    let sumD = fourProducts(d + diagonal, low, high);
    for (let at: usize = 0; at < diagonal; at += 16) {
      const pair = v128.load(x + at);
      let entries = v128.load(a + at);
      let mirrored = addProduct(v128.load(out + at), entries, weightA);
      sumA = addProduct(sumA, entries, pair);
      entries = v128.load(b + at);
      mirrored = addProduct(mirrored, entries, weightB);
      sumB = addProduct(sumB, entries, pair);
      entries = v128.load(c + at);
      mirrored = addProduct(mirrored, entries, weightC);
      sumC = addProduct(sumC, entries, pair);
      entries = v128.load(d + at);
      v128.store(out + at, addProduct(mirrored, entries, weightD));
      sumD = addProduct(sumD, entries, pair);
    }
    v128.store(out + diagonal, sumEach(sumA, sumB));
    v128.store(out + diagonal, sumEach(sumC, sumD), 16);
  }
  for (; diagonal < stride; diagonal += 8) {
    const a = matrix + diagonal * size;
    const weight = load<f64>(x + diagonal);
    let sum = load<f64>(a + diagonal) * weight;
    for (let at: usize = 0; at < diagonal; at += 8) {
      sum += load<f64>(a + at) * load<f64>(x + at);
      store<f64>(out + at, load<f64>(out + at) + load<f64>(a + at) * weight);
    }
    store<f64>(out + diagonal, sum);
  }
}
