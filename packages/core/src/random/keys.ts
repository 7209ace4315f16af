import { rotate } from './xoshiro.ts';

/** MurmurHash3's finaliser: a bijection on 32 bits in which every input bit reaches every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Hashes a name into a 128-bit key. The closing rounds also mark where the name ends. */
export function absorb(parent: Int32Array, name: string): Int32Array {
  const key = parent.slice();
  for (let i = 0; i < name.length + 2; i++) {
    const unit = i < name.length ? name.charCodeAt(i) : -1;
    for (let j = 0; j < 4; j++) key[j] = scramble((key[j] + 0x9e3779b9 + rotate(key[(j + 3) % 4], 13)) ^ unit);
  }
  return key;
}
