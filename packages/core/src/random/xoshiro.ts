export const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** The output of a state whose second word is this. */
export const outputOf = (word: number): number => Math.imul(rotate(Math.imul(word, 5), 7), 9);

/** Four 32-bit words, not all 0. A saved position comes back from a file, so it may be anything. */
export const isPosition = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length === 4 &&
  Array.from(value).every((word) => typeof word === 'number' && word === (word | 0)) &&
  value.some((word) => word !== 0);

/** xoshiro128** (Blackman and Vigna). It is written here, not imported, because its output can never change. */
export class Xoshiro {
  readonly state: Int32Array;
  /** The last number drawn. Reading it here costs nothing, while a call may allocate to return a fraction. */
  drawn = 0.5;

  constructor(key: Int32Array) {
    this.state = key.slice();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const result = outputOf(state[1]);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }

  /** Sets `drawn` to a number in [0, 1) with 53 random bits. */
  draw(): this {
    this.drawn = ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53;
    return this;
  }
}
