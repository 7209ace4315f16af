import type { Objective, Vector } from '@drsub/core';
import { range } from '../draws.ts';

type Formula = Pick<Objective, 'value' | 'gradient' | 'terms'>;

/** A sum of terms, each of which adds its own gradient. */
function fromTerms(
  count: number,
  value: (term: number, x: Vector) => number,
  addGradient: (term: number, x: Vector, scale: number, out: Vector) => void,
): Formula {
  const terms = range(count);
  return {
    value: (x) => terms.reduce((total, term) => total + value(term, x), 0),
    gradient(x, out) {
      out.fill(0);
      for (const term of terms) addGradient(term, x, 1, out);
    },
    terms: { count, addGradient },
  };
}

const DECLARED = { monotone: true, gamma: 1, nonNegative: true };
const weightOf = (term: number): number => 1 + (term % 3) / 2;

/** Weighted vertex cover of a path whose last edge has one end only. */
export function sampleCoverage(dimension: number): Objective {
  const next = (term: number, x: Vector): number => (term + 1 < dimension ? x[term + 1] : 0);
  const parts = fromTerms(
    dimension,
    (term, x) => weightOf(term) * (1 - (1 - x[term]) * (1 - next(term, x))),
    (term, x, scale, out) => {
      out[term] += scale * weightOf(term) * (1 - next(term, x));
      if (term + 1 < dimension) out[term + 1] += scale * weightOf(term) * (1 - x[term]);
    },
  );
  return { dimension, ...DECLARED, multilinear: true, smoothness: 4, ...parts };
}

/** Σ wᵢ·ln(1 + xᵢ), which is curved along each axis as no multilinear function is. */
export function sampleLogarithms(dimension: number): Objective {
  const parts = fromTerms(
    dimension,
    (term, x) => weightOf(term) * Math.log1p(x[term]),
    (term, x, scale, out) => void (out[term] += (scale * weightOf(term)) / (1 + x[term])),
  );
  return { dimension, ...DECLARED, smoothness: 2, ...parts };
}

/** Each item with the next, round a ring. */
const ringLinks = (dimension: number): number[][] =>
  dimension === 1 ? [] : range(dimension).map((i) => [i, (i + 1) % dimension]);

/** The links of a ring that a set touches, with the `maxima` that some bounds need. */
export function sampleRingCover(dimension: number): Objective {
  const links = ringLinks(dimension);
  const utility = {
    rows: links.length,
    columns: dimension,
    offsets: Int32Array.from(range(links.length + 1), (link) => 2 * link),
    indices: Int32Array.from(links.flat()),
    values: new Float64Array(2 * links.length).fill(1),
  };
  return { dimension, ...DECLARED, multilinear: true, ...overLinks(links, 1), maxima: { utility, divisor: 1 } };
}

/** The links of a ring that a set cuts, which is not monotone. */
export function sampleRingCut(dimension: number): Objective {
  const parts = overLinks(ringLinks(dimension), 2);
  return { dimension, ...DECLARED, monotone: false, multilinear: true, smoothness: 4, ...parts };
}

/** Σ a + b − overlap·ab, over the ends a and b of each link. */
function overLinks(links: readonly number[][], overlap: number): Formula {
  return fromTerms(
    links.length,
    (term, x) => {
      const [a, b] = links[term];
      return x[a] + x[b] - overlap * x[a] * x[b];
    },
    (term, x, scale, out) => {
      const [a, b] = links[term];
      out[a] += scale * (1 - overlap * x[b]);
      out[b] += scale * (1 - overlap * x[a]);
    },
  );
}
