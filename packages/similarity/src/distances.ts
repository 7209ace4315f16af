import { DrsubError, type DenseMatrix } from '@drsub/core';
import { describeValue } from '@drsub/core/internal';
import { pairwiseSimilarities, type PairwiseSimilarities } from '@drsub/kernels';
import { definitionOf, type Definition, type Metric } from './metrics.ts';

export interface Distances {
  readonly rows: number;
  between(row: number, column: number): number;
}

/** The names that an error about a row is to use. */
export interface Names {
  readonly plugin?: string;
  readonly labels?: readonly string[] | undefined;
}

/** Each distance is worked out when it is asked for, in double precision. The features may be read then, too. */
export function distancesBetween(features: DenseMatrix, metric: Metric): Distances {
  const definition = definitionOf(metric);
  const { scale, embed, embedForPairs = embed } = definition;
  const { rows, columns, values } = pointsOf(features, { ...definition, embed: embedForPairs }, {});
  return {
    rows,
    between(row, column) {
      let squares = 0;
      for (let k = 0; k < columns; k++) squares += (values[row * columns + k] - values[column * columns + k]) ** 2;
      return scale * squares;
    },
  };
}

/** A table of D − d for all pairs of rows, where D is the largest distance. The caller limits the number of rows. */
export function similaritiesBetween(features: DenseMatrix, metric: Metric, names: Names = {}): PairwiseSimilarities {
  const definition = definitionOf(metric);
  return pairwiseSimilarities(pointsOf(features, definition, names), definition.scale);
}

function pointsOf(features: DenseMatrix, { faultOf, embed }: Definition, { labels, ...owner }: Names): DenseMatrix {
  const { rows, columns } = features;
  const values = embed ? features.values.slice() : features.values;
  for (let item = 0; item < rows; item++) {
    const row = values.subarray(item * columns, (item + 1) * columns);
    const fault = faultOf?.(row);
    if (fault) {
      const message = `item ${describeValue(labels?.[item] ?? item)} ${fault}`;
      throw new DrsubError({ code: 'invalid-input', ...owner, path: ['features', item], message });
    }
    embed?.(row);
  }
  return { rows, columns, values };
}
