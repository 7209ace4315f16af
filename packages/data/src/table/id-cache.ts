/** Longer ids are left to the caller's own table. */
const LONGEST = 64;
/** A look-up gives up after this many places, so that ids whose hashes collide cannot make reading quadratic. */
const PROBES = 8;
/** Before an id's characters come its length, and its number in two halves. */
const HEAD = 3;

/** FNV-1a, with the high bits folded into the low ones that choose a place. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Remembers the numbers of most ids, in two flat arrays. A `Map` follows pointers to strings all over the heap, and with
 * 100,000 ids nearly every one of those misses the processor's cache.
 */
export class IdCache {
  /** Pairs of a hash and where its id starts in `#text`. A start of 0 marks a free place. */
  #places = new Int32Array(2 * 64);
  #text = new Uint16Array(1024);
  #end = 1;
  #count = 0;

  /** The number of an id, or −1 if it is not remembered. */
  get(id: string): number {
    if (id.length > LONGEST) return -1;
    const hash = hashOf(id);
    const places = this.#places;
    for (let probe = 0; probe < PROBES; probe++) {
      const place = ((hash + probe) << 1) & (places.length - 1);
      const start = places[place + 1];
      if (start === 0) break;
      if (places[place] === hash && this.#holds(start, id))
        return this.#text[start + 1] | (this.#text[start + 2] << 16);
    }
    return -1;
  }

  /** Offers an id that `get` did not find. */
  offer(id: string, number: number): void {
    if (id.length > LONGEST) return;
    if (4 * this.#count >= this.#places.length) this.#grow();
    const start = this.#end;
    if (!this.#place(hashOf(id), start)) return;
    this.#count++;
    this.#end += HEAD + id.length;
    if (this.#end > this.#text.length) {
      const larger = new Uint16Array(2 * this.#text.length);
      larger.set(this.#text);
      this.#text = larger;
    }
    this.#text[start] = id.length;
    this.#text[start + 1] = number;
    this.#text[start + 2] = number >>> 16;
    for (let i = 0; i < id.length; i++) this.#text[start + HEAD + i] = id.charCodeAt(i);
  }

  #holds(start: number, id: string): boolean {
    const text = this.#text;
    if (text[start] !== id.length) return false;
    for (let i = 0; i < id.length; i++) if (text[start + HEAD + i] !== id.charCodeAt(i)) return false;
    return true;
  }

  #place(hash: number, start: number): boolean {
    const places = this.#places;
    for (let probe = 0; probe < PROBES; probe++) {
      const place = ((hash + probe) << 1) & (places.length - 1);
      if (places[place + 1] !== 0) continue;
      places[place] = hash;
      places[place + 1] = start;
      return true;
    }
    return false;
  }

  /** Keeps at least half of the places free. */
  #grow(): void {
    const old = this.#places;
    this.#places = new Int32Array(2 * old.length);
    for (let place = 0; place < old.length; place += 2)
      if (old[place + 1] !== 0) this.#place(old[place], old[place + 1]);
  }
}
