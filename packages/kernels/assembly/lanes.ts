/** total + a·b in both lanes. */
export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

/** The sum of a's lanes beside the sum of b's. */
export function sumEach(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** The four doubles at an address, times `low` and `high`, added into two lanes. */
export function fourProducts(entries: usize, low: v128, high: v128): v128 {
  return addProduct(f64x2.mul(v128.load(entries), low), v128.load(entries, 16), high);
}
