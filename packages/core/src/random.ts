import { DrsubError, describeValue } from './errors.ts';
import { absorb } from './random/keys.ts';
import { Xoshiro, isPosition } from './random/xoshiro.ts';
import { addNormals, drawNormal } from './random/ziggurat.ts';
import type { Vector } from './vector.ts';

/** A seeded stream of random numbers. It is the only source of randomness in drsub. */
export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Uniform on 0, 1, …, `count` − 1. */
  integer(count: number): number;
  /** Standard normal. */
  normal(): number;
  /** Adds scale·`normal()` to each entry in turn. It draws the same numbers as a loop would, but faster. */
  addNormals(scale: number, out: Vector): void;
  /** Writes a uniformly drawn unit vector. */
  direction(out: Vector): void;
  /** Puts a list in uniformly random order. */
  shuffle(list: { length: number; [index: number]: unknown }): void;
  /** An independent stream that depends on the seed and the names alone, not on what was drawn before. */
  split(name: string | number): Random;
  /** The position in the stream, as four whole numbers. */
  save(): number[];
  restore(position: readonly number[]): void;
}

/** The stream of a seed, which is a whole number. It is the same in every release. */
export function createRandom(seed: number): Random {
  if (!Number.isSafeInteger(seed)) {
    throw new DrsubError({
      code: 'invalid-input',
      path: ['seed'],
      message: `expected a whole number, got ${describeValue(seed)}`,
    });
  }
  return new Stream(absorb(Int32Array.of(1, 2, 3, 4), String(seed)));
}

/** Saved results and snapshots depend on its exact output, which therefore can never change. */
class Stream implements Random {
  readonly #key: Int32Array;
  readonly #source: Xoshiro;

  constructor(key: Int32Array) {
    this.#key = key;
    this.#source = new Xoshiro(key);
  }

  uniform(): number {
    return this.#source.draw().drawn;
  }

  integer(count: number): number {
    return Math.floor(this.#source.draw().drawn * count);
  }

  normal(): number {
    drawNormal(this.#source);
    return this.#source.drawn;
  }

  addNormals(scale: number, out: Vector): void {
    addNormals(this.#source, scale, out);
  }

  direction(out: Vector): void {
    let squared = 0;
    while (squared === 0 && out.length > 0) {
      this.addNormals(1, out.fill(0));
      for (let i = 0; i < out.length; i++) squared += out[i] ** 2;
    }
    const length = Math.sqrt(squared);
    for (let i = 0; i < out.length; i++) out[i] /= length;
  }

  shuffle(list: { length: number; [index: number]: unknown }): void {
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.integer(i + 1);
      const held = list[i];
      list[i] = list[j];
      list[j] = held;
    }
  }

  split(name: string | number): Random {
    return new Stream(absorb(this.#key, String(name)));
  }

  save(): number[] {
    return [...this.#source.state];
  }

  restore(position: readonly number[]): void {
    if (!isPosition(position)) {
      throw new DrsubError({ code: 'invalid-input', message: 'this is not a position that a random stream saved' });
    }
    this.#source.state.set(position);
  }
}
