// Marsaglia and Tsang's ziggurat: 128 layers of equal area under the normal density. Nearly every draw takes one
// word and one multiplication, and nothing is kept between draws, so a stream's position is all of its state.
import type { Vector } from '../vector.ts';
import { outputOf, rotate, type Xoshiro } from './xoshiro.ts';

const LAYERS = 128;
const TAIL = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const density = (x: number): number => Math.exp(-0.5 * x * x);

function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = LAYER_AREA / density(TAIL);
  widths[1] = TAIL;
  for (let i = 2; i < LAYERS; i++) {
    widths[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[i - 1] + density(widths[i - 1])));
  }
  return widths;
}

const WIDTHS = /* @__PURE__ */ layerWidths();
const HEIGHTS = /* @__PURE__ */ WIDTHS.map(density);

/** The low bits of a word choose the layer and the rest the position in it, which keeps the two independent. */
const LAYER_MASK = LAYERS - 1;

/** Leaves a normal number in the source's `drawn`. */
export function drawNormal(source: Xoshiro): void {
  for (;;) {
    const word = source.bits();
    const layer = word & LAYER_MASK;
    const x = ((word >> 7) + 0.5) * 2 ** -24 * WIDTHS[layer];
    // Whatever lies under the layer above lies under the density.
    if (Math.abs(x) >= WIDTHS[layer + 1]) {
      if (layer === 0) {
        drawTail(source, x > 0 ? 1 : -1);
        return;
      }
      const floor = HEIGHTS[layer];
      if (floor + source.draw().drawn * (HEIGHTS[layer + 1] - floor) >= Math.exp(-0.5 * x * x)) continue;
    }
    source.drawn = x;
    return;
  }
}

function drawTail(source: Xoshiro, sign: number): void {
  let excess: number;
  do excess = -Math.log(1 - source.draw().drawn) / TAIL;
  while (-2 * Math.log(1 - source.draw().drawn) <= excess * excess);
  source.drawn = sign * (TAIL + excess);
}

/** Adds scale·a normal number to each entry. It draws what `drawNormal` would, but faster. */
export function addNormals(source: Xoshiro, scale: number, out: Vector): void {
  for (let i = addSure(source, scale, out, 0); i < out.length; i = addSure(source, scale, out, i + 1)) {
    drawNormal(source);
    out[i] += scale * source.drawn;
  }
}

/**
 * Goes on from `i` while one word makes a draw, and returns where it stopped. It spells out `bits` and the start of
 * `drawNormal`, so that the state stays in registers and no fraction crosses a call, where it might be allocated.
 */
function addSure({ state }: Xoshiro, scale: number, out: Vector, i: number): number {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (; i < out.length; i++) {
    const word = outputOf(b);
    const layer = word & LAYER_MASK;
    const x = ((word >> 7) + 0.5) * 2 ** -24 * WIDTHS[layer];
    if (Math.abs(x) >= WIDTHS[layer + 1]) break;
    out[i] += scale * x;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotate(d, 11);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
  return i;
}
