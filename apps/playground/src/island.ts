// A made-up island, the same on every visit. Lengths are in km.
import { cross, range } from 'd3-array';
import { createRandom } from 'drsub';
import type { Point } from './messages.ts';

const STEMS =
  'Alder Ash Birch Bram Cal Cinder Crow Dun Elm Fal Fern Glen Hart Hazel Heron Kel Lark Lin Mar Mill Mist Nor Oak Otter Pen Quill Raven Rush Sedge Stone Tam Thorn Ull Wen Whit Wren Yar Yew Ember Gull';
const ENDINGS =
  'bank beck bridge brook by combe cote croft dale den field ford gate haven holm ley mere moor ness ridge stead stow ton vale wick';

const VALLEYS = 40;

export interface Island {
  readonly coast: Point[];
  readonly points: Point[];
  readonly names: string[];
  readonly people: number[];
}

/** How far the coast is from the middle, in one direction. */
const reach = (angle: number): number =>
  46 +
  8 * Math.cos(2 * angle - 0.7) +
  5 * Math.sin(3 * angle + 1) +
  3 * Math.sin(5 * angle) +
  1.5 * Math.sin(11 * angle + 2) +
  0.6 * Math.sin(23 * angle);

const towards = (angle: number, share: number): Point => [
  share * reach(angle) * Math.cos(angle),
  share * reach(angle) * Math.sin(angle),
];

export function island(): Island {
  const random = createRandom(1);
  const anywhere = (): Point => towards(2 * Math.PI * random.uniform(), Math.sqrt(random.uniform()));
  const valleys = range(VALLEYS).map(anywhere);
  const near = ([x, y]: Point): Point => [x + 5 * random.normal(), y + 5 * random.normal()];

  const names = cross(STEMS.split(' '), ENDINGS.split(' '), (stem, ending) => stem + ending);
  const points: Point[] = [];
  while (points.length < names.length) {
    const [x, y] = random.uniform() < 0.3 ? near(valleys[random.integer(VALLEYS)]) : anywhere();
    const isInland = Math.hypot(x, y) < reach(Math.atan2(y, x)) - 1.5;
    if (isInland && points.every(([u, v]) => Math.hypot(x - u, y - v) > 1.2)) points.push([x, y]);
  }
  random.shuffle(names);
  return {
    coast: range(240).map((step) => towards((step * Math.PI) / 120, 1)),
    points,
    names,
    people: points.map(() => Math.round(300 * Math.exp(0.5 * random.normal()))),
  };
}
