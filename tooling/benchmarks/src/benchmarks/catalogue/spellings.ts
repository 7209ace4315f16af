// Each function of apricot and submodlib, as docs/reference/peers.md spells it. python/catalogue.py has the originals.
import type { DenseMatrix, Objective } from '@drsub/core';
import {
  concaveFeatures,
  conditionalGain,
  coverage,
  facilityLocation,
  graphCut,
  linear,
  linearPenalty,
  logDeterminant,
  mutualInformation,
  probabilisticCoverage,
  quadratic,
  saturatedCoverage,
  sum,
} from '@drsub/objectives';

export interface Sample {
  /** Pixels from 0 to 16: a row for each item, then for each query, then for each private item. */
  readonly rows: readonly (readonly number[])[];
  readonly queries: number;
  readonly privates: number;
  /** The peers' parameters. */
  readonly alpha: number;
  readonly threshold: number;
  readonly lambda: number;
  readonly eta: number;
  readonly nu: number;
  readonly ridge: number;
  readonly clusters: number;
}

const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, i) => from + i);
const total = (terms: readonly number[]): number => terms.reduce((a, b) => a + b, 0);

function table(rows: number, columns: number, entry: (i: number, j: number) => number): DenseMatrix {
  const values = new Float64Array(rows * columns);
  for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < columns; j++) values[k++] = entry(i, j);
  return { rows, columns, values };
}

export function spellings(sample: Sample): Record<string, () => Objective> {
  const { rows, alpha, threshold, lambda, eta, nu, ridge, clusters } = sample;
  const n = rows.length - sample.queries - sample.privates;
  const [Q, P] = [range(sample.queries, n), range(sample.privates, n + sample.queries)];
  const features = rows.slice(0, n);
  const pixels = range(rows[0].length);

  const lengths = rows.map((row) => Math.hypot(...row));
  const { values: cosines } = table(rows.length, rows.length, (i, j) =>
    rows[i].reduce((dot, entry, k) => dot + (entry * rows[j][k]) / lengths[i] / lengths[j], 0),
  );
  const s = (i: number, j: number): number => cosines[i * rows.length + j];
  const similarity = table(n, n, s);
  const toQueries = (item: number): number[] => Q.map((query) => s(item, query));
  const ofItems = (weight: (item: number) => number): Objective => linear({ weights: range(n).map(weight) });

  /** Objectives over the items and then some of the others. */
  const facilities = (...others: number[]): Objective => {
    const columns = [...range(n), ...others];
    const factors = columns.map((j) => (j < n ? 1 : Q.includes(j) ? eta : nu));
    return facilityLocation({
      utility: table(n, columns.length, (i, j) => factors[j] * s(i, columns[j])),
      aggregate: 'sum',
    });
  };
  const volume = (...others: number[]): Objective =>
    logDeterminant({ features: [...features, ...others.map((j) => rows[j])], ridge });
  const information = (objective: Objective): Objective => mutualInformation({ objective, query: Q });
  const afterItems = range(P.length, n);

  // A concept is a pixel. Every second one is a query's, and every third is private.
  const counted = (query: boolean, hidden: boolean): number[] =>
    pixels.map((pixel) => Number((!query || pixel % 2 === 0) && (!hidden || pixel % 3 !== 0)));
  const sets = features.map((row) => pixels.filter((pixel) => row[pixel] === 16));
  const probabilities = features.map((row) => row.map((entry) => entry / 64));
  const covers = Object.entries({
    '': counted(false, false),
    MutualInformation: counted(true, false),
    ConditionalGain: counted(false, true),
    ConditionalMutualInformation: counted(true, true),
  }).flatMap(([kind, weights]): [string, () => Objective][] => [
    [`SetCover${kind}Function`, () => coverage({ sets, weights })],
    [`ProbabilisticSetCover${kind}Function`, () => probabilisticCoverage({ probabilities, weights })],
  ]);

  const scaled = (): DenseMatrix => {
    const least = pixels.map((pixel) => Math.min(...features.map((row) => row[pixel])));
    const spans = pixels.map((pixel) => Math.max(...features.map((row) => row[pixel])) - least[pixel]);
    return table(n, pixels.length, (i, pixel) => (rows[i][pixel] - least[pixel]) / (spans[pixel] || 1));
  };
  const h = new Float64Array(n);

  return {
    FacilityLocationSelection: () => facilityLocation({ features }),
    FeatureBasedSelection: () => concaveFeatures({ features }),
    'FeatureBasedSelection, sigmoid': () => concaveFeatures({ features, concave: 'inverse' }),
    MaxCoverageSelection: () => concaveFeatures({ features, concave: 'capped', cap: threshold }),
    SaturatedCoverageSelection: () => saturatedCoverage({ features, alpha }),
    GraphCutSelection: () => graphCut({ features }),
    SumRedundancySelection: () => quadratic({ H: table(n, n, (i, j) => -2 * s(i, j)), h }),
    MixtureSelection: () =>
      sum({
        objectives: [concaveFeatures({ features }), concaveFeatures({ features, concave: 'log' })],
        weights: [1, 3],
      }),

    FacilityLocationFunction: () => facilities(),
    GraphCutFunction: () => graphCut({ similarity, lambda }),
    FeatureBasedFunction: () => concaveFeatures({ features: scaled(), concave: 'log' }),
    LogDeterminantFunction: () => volume(),
    DisparitySumFunction: () =>
      quadratic({ H: table(n, n, (i, j) => (i === j ? 0 : 1 - s(i, j))), h, allowNonSubmodular: true }),
    ClusteredFunction: () =>
      facilityLocation({
        utility: table(n, n, (i, j) => (i % clusters === j % clusters ? s(i, j) : 0)),
        aggregate: 'sum',
      }),
    ...Object.fromEntries(covers),

    FacilityLocationMutualInformationFunction: () => information(facilities(...Q)),
    FacilityLocationConditionalGainFunction: () => conditionalGain({ objective: facilities(...P), given: afterItems }),
    FacilityLocationConditionalMutualInformationFunction: () =>
      information(conditionalGain({ objective: facilities(...Q, ...P), given: P })),
    FacilityLocationVariantMutualInformationFunction: () =>
      sum({
        objectives: [
          facilityLocation({ utility: table(Q.length, n, (q, item) => s(Q[q], item)), aggregate: 'sum' }),
          ofItems((item) => Math.max(...toQueries(item))),
        ],
        weights: [1, eta],
      }),
    ConcaveOverModularFunction: () =>
      sum({
        objectives: [
          concaveFeatures({ features: range(n).map(toQueries), concave: 'log' }),
          ofItems((item) => Math.log1p(total(toQueries(item)))),
        ],
        weights: [1, eta],
      }),
    GraphCutMutualInformationFunction: () => ofItems((item) => total(toQueries(item))),
    GraphCutConditionalGainFunction: () =>
      linearPenalty({
        objective: graphCut({ similarity, lambda }),
        costs: range(n).map((item) => 2 * lambda * nu * total(P.map((other) => s(item, other)))),
      }),
    LogDeterminantMutualInformationFunction: () => information(volume(...Q)),
    LogDeterminantConditionalGainFunction: () => conditionalGain({ objective: volume(...P), given: afterItems }),
    LogDeterminantConditionalMutualInformationFunction: () =>
      information(conditionalGain({ objective: volume(...Q, ...P), given: P })),
  };
}
